package dev.markword.runner.exploring;

import dev.markword.runner.plan.Budget;
import java.util.function.LongSupplier;

/**
 * Tells an exploring JVM that is stuck from one on a busy machine. The explorer keeps to its steps, so one that overruns
 * by {@link #PATIENCE_MILLIS} is in code that it does not control, or is waiting for a CPU. It is stuck if it has had its
 * CPU time, or takes next to none; otherwise it gets half as long again.
 */
final class StepDeadline {
    static final long PATIENCE_MILLIS = 30_000;

    private final Budget budget;
    private final LongSupplier cpuMillis;
    private final long cpuAtStart;
    private long cpuAtLastLook;
    private long leftAtNextLook;
    private boolean missed;

    /** Begins a step of some milliseconds, in a JVM that has used so much CPU time. */
    StepDeadline(Budget budget, long millis, LongSupplier cpuMillis) {
        this.budget = budget;
        this.cpuMillis = cpuMillis;
        cpuAtStart = cpuMillis.getAsLong();
        cpuAtLastLook = cpuAtStart;
        leftAtNextLook = budget.left() - millis - PATIENCE_MILLIS;
    }

    /** Looks at the JVM if that is due, and returns {@link #isMissed}. */
    boolean check() {
        if (!missed && budget.left() < leftAtNextLook) {
            long now = cpuMillis.getAsLong();
            missed = now - cpuAtStart > PATIENCE_MILLIS * 2 / 3 || now - cpuAtLastLook < PATIENCE_MILLIS / 100;
            cpuAtLastLook = now;
            leftAtNextLook -= PATIENCE_MILLIS / 2;
        }
        return missed;
    }

    boolean isMissed() {
        return missed;
    }
}
