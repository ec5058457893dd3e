package dev.markword.runner.worker;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text that shows what went wrong. */
final class Evidence {
    private static final int MOST_THREADS = 64;
    private static final int MOST_FRAMES = 48;
    private static final int LONGEST_SUMMARY = 300;

    private Evidence() {}

    /** Returns one line. */
    static String summary(Throwable thrown) {
        Throwable shown = thrown.getMessage() == null && thrown.getCause() != null ? thrown.getCause() : thrown;
        String line = shown.toString().lines().findFirst().orElse("");
        return line.length() > LONGEST_SUMMARY ? line.substring(0, LONGEST_SUMMARY) + "..." : line;
    }

    static String stackTrace(Throwable thrown) {
        StringWriter text = new StringWriter();
        thrown.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    /** Returns the stacks of the threads that run more than the JDK's code and the worker's, the actors first. */
    static String threadDump() {
        return Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false, MOST_FRAMES))
                .filter(thread -> Stream.of(thread.getStackTrace()).anyMatch(Evidence::foreign))
                .sorted(Comparator.comparing(thread -> !thread.getThreadName().startsWith("Jcstress")))
                .limit(MOST_THREADS)
                .map(Evidence::describe)
                .collect(Collectors.joining("\n", "Thread dump:\n", ""));
    }

    private static boolean foreign(StackTraceElement frame) {
        return frame.getModuleName() == null && !frame.getClassName().startsWith(Evidence.class.getPackageName());
    }

    private static String describe(ThreadInfo thread) {
        StringBuilder text = new StringBuilder("\"" + thread.getThreadName() + "\" " + thread.getThreadState());
        if (thread.getLockName() != null) {
            text.append(" on ").append(thread.getLockName());
        }
        if (thread.getLockOwnerName() != null) {
            text.append(", held by \"").append(thread.getLockOwnerName()).append('"');
        }
        for (StackTraceElement frame : thread.getStackTrace()) {
            text.append("\n\tat ").append(frame.toString().replaceFirst("^app//", ""));
        }
        return text.append('\n').toString();
    }
}
