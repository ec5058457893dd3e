package dev.markword.runner.plan;

import dev.markword.runner.fork.Cpus;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** A kind of work that a job needs for a pass, and how many milliseconds it takes. */
enum Work {
    SAMPLING {
        @Override
        Cost costOf(Job job, Cpus cpus) {
            return job.samplingCost(cpus.lanes(job.test().threads()));
        }

        @Override
        boolean isFor(Job job) {
            return job.method().samples();
        }
    },
    EXPLORING {
        @Override
        Cost costOf(Job job, Cpus cpus) {
            return job.exploringCost(cpus.count());
        }

        @Override
        boolean isFor(Job job) {
            return job.method().explores();
        }
    };

    /** Speeds vary from one run to the next. */
    private static final double MARGIN = 1.5;

    /** The first pass may take half of a budget, so a job gets only the other half of what is added for it. */
    private static final int BUDGET_PER_FEED = 2;

    /**
     * What one kind of work costs for one job.
     *
     * @param timed whether the job has had a turn; if not, the times are a guess
     * @param lacking whether it needs more of this work to pass
     * @param turn its first turn
     * @param feed a turn that is long enough for a pass
     * @param lanes how many such jobs run side by side
     */
    record Cost(boolean timed, boolean lacking, double turn, double feed, int lanes) {
        double whole() {
            return turn + extra();
        }

        double extra() {
            return timed && lacking ? BUDGET_PER_FEED * feed : 0;
        }
    }

    abstract Cost costOf(Job job, Cpus cpus);

    abstract boolean isFor(Job job);

    /** Returns the time for a turn of each job, and for feeding those that have been seen to starve. */
    static double least(List<Job> jobs, Cpus cpus) {
        return inLanes(SAMPLING.costs(jobs, cpus), Cost::whole) + inLanes(EXPLORING.costs(jobs, cpus), Cost::whole);
    }

    /** Returns the time for what the jobs still lack. One that has had no turn is taken to cost what the others did. */
    static double undone(List<Job> jobs, Cpus cpus) {
        return undone(SAMPLING.costs(jobs, cpus)) + undone(EXPLORING.costs(jobs, cpus));
    }

    private static double undone(List<Cost> costs) {
        List<Cost> timed = costs.stream().filter(Cost::timed).toList();
        OptionalDouble turn = usualTurn(timed);
        double extra = usualExtra(timed);
        return inLanes(
                costs.stream().filter(Cost::lacking).toList(),
                cost -> cost.timed() ? cost.extra() : MARGIN * turn.orElse(cost.turn()) + extra);
    }

    /** The mean, without the dearest turn of each lane, which started its JVM. */
    private static OptionalDouble usualTurn(List<Cost> timed) {
        int lanes = timed.stream().mapToInt(Cost::lanes).max().orElse(0);
        return timed.stream()
                .mapToDouble(Cost::turn)
                .sorted()
                .limit(Math.max(0, timed.size() - lanes))
                .average();
    }

    /** The lower median, as one stall of the machine makes a job look very slow. So does the start of a lane. */
    private static double usualExtra(List<Cost> timed) {
        double[] extras = timed.stream().mapToDouble(Cost::extra).sorted().toArray();
        int lanes = timed.stream().mapToInt(Cost::lanes).max().orElse(0);
        return extras.length > lanes ? extras[(extras.length - 1) / 2] : 0;
    }

    private static double inLanes(List<Cost> costs, ToDoubleFunction<Cost> millis) {
        double shared = costs.stream()
                .mapToDouble(cost -> millis.applyAsDouble(cost) / cost.lanes())
                .sum();
        return Math.max(shared, costs.stream().mapToDouble(millis).max().orElse(0));
    }

    private List<Cost> costs(List<Job> jobs, Cpus cpus) {
        return jobs.stream().filter(this::isFor).map(job -> costOf(job, cpus)).toList();
    }
}
