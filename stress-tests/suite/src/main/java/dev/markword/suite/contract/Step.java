package dev.markword.suite.contract;

/** Some calls to the lock. */
@FunctionalInterface
interface Step {
    void run() throws InterruptedException;
}
