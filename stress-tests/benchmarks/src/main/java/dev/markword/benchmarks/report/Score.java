package dev.markword.benchmarks.report;

/** A mean with the half-width of its 99.9 % confidence interval, as JMH reports them. */
record Score(double mean, double error) {
    /** Relative errors add in quadrature, since the two scores come from separate forks. */
    Score over(Score divisor) {
        double ratio = mean / divisor.mean;
        return new Score(ratio, ratio * Math.hypot(error / mean, divisor.error / divisor.mean));
    }

    @Override
    public String toString() {
        return Text.number(mean) + " ± " + Text.number(error);
    }
}
