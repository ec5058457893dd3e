package dev.markword.benchmarks.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one JVM of {@link dev.markword.benchmarks.applications.RunApplication} measured, in nanoseconds.
 *
 * @param first from the start of the process to its first result
 * @param firstCpu the CPU time of all its threads until then, the compilers' too
 */
record ApplicationRun(long result, long first, long firstCpu, long warm, long warmCpu) {
    static ApplicationRun of(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = process.inputReader()) {
            String first = lines.readLine();
            long elapsed = System.nanoTime() - start;
            String warm = lines.readLine();
            if (process.waitFor() != 0 || first == null || warm == null) {
                throw new IOException("this failed: " + String.join(" ", command));
            }
            long[] numbers = Stream.of((first + " " + warm).split(" ", -1))
                    .mapToLong(Long::parseLong)
                    .toArray();
            return new ApplicationRun(numbers[0], elapsed, numbers[1], numbers[2], numbers[3]);
        }
    }
}
