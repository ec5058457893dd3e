package dev.markword.benchmarks.applications;

import java.util.concurrent.TimeUnit;

/**
 * Runs one application's task, again and again, and prints two numbers on a line for each stage. Times are in nanoseconds.
 *
 * <ol>
 *   <li>After the first run: its result, and the CPU time so far.
 *   <li>After the warm-up: the number of runs, and their wall time.
 *   <li>Then it takes a short turn for each byte on its input, and answers in the same way.
 *   <li>At the end of the input: the number of runs in all turns, and their CPU time.
 * </ol>
 */
public final class RunApplication {
    /** On two CPUs, Derby gets quicker for about 25 s, with the agent and without. */
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private RunApplication() {}

    public static void main(String[] args) throws Exception {
        Application application = Application.valueOf(args[0]);
        long result = application.run();
        System.out.println(result + " " + cpuNanos());
        repeat(application, result, WARM_UP_NANOS);
        long cpu = 0;
        int runs = 0;
        while (System.in.read() >= 0) {
            cpu = runs == 0 ? cpuNanos() : cpu;
            runs += repeat(application, result, TURN_NANOS);
        }
        System.out.println(runs + " " + (cpuNanos() - cpu));
    }

    /** Prints the number of runs and their time, and returns the number. */
    private static int repeat(Application application, long expected, long duration) throws Exception {
        long start = System.nanoTime();
        int runs = 0;
        do {
            if (application.run() != expected) {
                throw new IllegalStateException(application.title + " gave another result than at first");
            }
            runs++;
        } while (System.nanoTime() - start < duration);
        System.out.println(runs + " " + (System.nanoTime() - start));
        return runs;
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
