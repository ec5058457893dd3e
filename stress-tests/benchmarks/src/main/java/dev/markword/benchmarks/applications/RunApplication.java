package dev.markword.benchmarks.applications;

import java.util.concurrent.TimeUnit;

/**
 * Runs one application's task, again and again. It prints two lines: after the first run, its result and the CPU time so
 * far; and at the end, the wall time and the CPU time of a warm run. Times are in nanoseconds.
 */
public final class RunApplication {
    /** On two CPUs, C2 takes about 12 s to compile Derby. */
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(15);

    private static final long MEASURED_NANOS = TimeUnit.SECONDS.toNanos(3);

    private RunApplication() {}

    public static void main(String[] args) throws Exception {
        Application application = Application.valueOf(args[0]);
        long result = application.run();
        System.out.println(result + " " + cpuNanos());
        repeat(application, result, WARM_UP_NANOS);
        long cpu = cpuNanos();
        long start = System.nanoTime();
        int runs = repeat(application, result, MEASURED_NANOS);
        System.out.println((System.nanoTime() - start) / runs + " " + (cpuNanos() - cpu) / runs);
    }

    /** Returns the number of runs. */
    private static int repeat(Application application, long expected, long duration) throws Exception {
        long start = System.nanoTime();
        int runs = 0;
        do {
            if (application.run() != expected) {
                throw new IllegalStateException(application.title + " gave another result than at first");
            }
            runs++;
        } while (System.nanoTime() - start < duration);
        return runs;
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
