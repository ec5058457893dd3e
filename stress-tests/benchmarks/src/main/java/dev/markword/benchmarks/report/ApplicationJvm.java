package dev.markword.benchmarks.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A JVM that runs {@link dev.markword.benchmarks.applications.RunApplication}. */
final class ApplicationJvm {
    /** Of a quarter of a second or more. */
    private static final int TURNS = 10;

    private final List<String> command;
    private final Process process;
    private final ApplicationRun first;
    private long warm;

    /** Returns at the first result. */
    private ApplicationJvm(List<String> command) throws IOException {
        this.command = command;
        long start = System.nanoTime();
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long[] line = readLine();
        first = new ApplicationRun(line[0], System.nanoTime() - start, line[1]);
    }

    /** Times each JVM from its start to its first result. Each runs alone, as one starts more slowly beside another, even an idle one. */
    static List<ApplicationRun> fromTheStart(List<List<String>> commands) throws IOException, InterruptedException {
        List<ApplicationRun> runs = new ArrayList<>();
        for (List<String> command : commands) {
            ApplicationJvm jvm = new ApplicationJvm(command);
            jvm.process.destroyForcibly().waitFor();
            runs.add(jvm.first);
        }
        return runs;
    }

    /**
     * Starts and warms one JVM after the other. Then they take turns, so that all meet the same host: its speed drifts by as much
     * as they differ.
     */
    static List<ApplicationRun> whenWarm(List<List<String>> commands) throws IOException, InterruptedException {
        List<ApplicationJvm> jvms = new ArrayList<>();
        try {
            for (List<String> command : commands) {
                ApplicationJvm jvm = new ApplicationJvm(command);
                jvms.add(jvm);
                jvm.readLine(); // the end of its warm-up
            }
            for (int turn = 0; turn < TURNS; turn++) {
                for (ApplicationJvm jvm : jvms) {
                    jvm.takeTurn();
                }
            }
            List<ApplicationRun> runs = new ArrayList<>();
            for (ApplicationJvm jvm : jvms) {
                runs.add(jvm.finish());
            }
            return runs;
        } finally {
            jvms.forEach(jvm -> jvm.process.destroy());
        }
    }

    private void takeTurn() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        warm += readLine()[1];
    }

    private ApplicationRun finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        long[] turns = readLine();
        if (process.waitFor() != 0) {
            throw failure();
        }
        return new ApplicationRun(first.result(), warm / turns[0], turns[1] / turns[0]);
    }

    private long[] readLine() throws IOException {
        String line = process.inputReader().readLine();
        if (line == null) {
            throw failure();
        }
        return Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    }

    private IOException failure() {
        return new IOException("this failed: " + String.join(" ", command));
    }
}
