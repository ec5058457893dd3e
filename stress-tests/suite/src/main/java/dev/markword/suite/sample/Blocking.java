package dev.markword.suite.sample;

/** A step that may block, in an actor that nobody is meant to interrupt. jcstress allows no checked exception there. */
@FunctionalInterface
public interface Blocking {
    void block() throws InterruptedException;

    static void run(Blocking step) {
        try {
            step.block();
        } catch (InterruptedException e) {
            if (!Watchdog.hasRescuedCaller()) {
                throw new AssertionError("nobody interrupted this actor", e);
            }
        }
    }
}
