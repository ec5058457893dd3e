package dev.markword.runner.run;

import dev.markword.results.Environment;
import dev.markword.results.Method;
import dev.markword.results.TestResult;
import dev.markword.results.report.Judgement;
import java.time.Duration;

/** Hears how a run goes. Calls come from several threads, but one at a time. */
public interface RunListener {
    /** Hears nothing. */
    RunListener SILENT = new RunListener() {};

    /**
     * The input is good, and the first test is about to run.
     *
     * @param method what every test gets; one with many actors may be explored besides
     * @param budget zero if there is no limit
     * @param needed the least budget in which every test can run
     */
    default void started(Environment environment, Method method, int tests, Duration budget, Duration needed) {}

    /** The run leaves something out, such as a method of an object. */
    default void leavesOut(String line) {}

    /**
     * Called about twice a second.
     *
     * @param position the round, and how far it has come
     * @param samples explored executions count among them
     * @param failures how many tests have failed or are in error
     */
    default void progress(Duration elapsed, String position, long samples, int failures) {}

    /** A test has just failed, or is in error. */
    default void failed(TestResult test) {}

    /** The results are on disk, as far as it took them. If the JVM is shutting down, it waits for this call. */
    default void finished(Judgement run) {}
}
