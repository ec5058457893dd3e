package dev.markword.suite.sample;

import dev.markword.harness.StuckThreadRescue;

/** A step that may block, in an actor that nobody is meant to interrupt. jcstress allows no checked exception there. */
@FunctionalInterface
public interface Blocking {
    void block() throws InterruptedException;

    static void run(Blocking step) {
        try {
            step.block();
        } catch (InterruptedException e) {
            if (!StuckThreadRescue.hasRescuedCaller()) {
                throw new AssertionError("nobody interrupted this actor", e);
            }
        }
    }
}
