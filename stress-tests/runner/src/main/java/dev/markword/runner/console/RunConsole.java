package dev.markword.runner.console;

import dev.markword.results.Environment;
import dev.markword.results.Method;
import dev.markword.results.TestResult;
import dev.markword.results.console.RunSummary;
import dev.markword.results.console.TestDetails;
import dev.markword.results.report.Judgement;
import dev.markword.results.text.Figures;
import dev.markword.results.text.OneLine;
import dev.markword.runner.run.RunListener;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Prints a run. On a terminal its progress is one bar that is redrawn; elsewhere it is a plain line now and then. */
public final class RunConsole implements RunListener {
    private static final int BAR_WIDTH = 16;
    private static final int LINE_WIDTH = 79;
    private static final long MOST_MILLIS_BETWEEN_LINES = 30_000;

    private final PrintWriter out;
    private final boolean terminal;
    private final Path folder;
    private final boolean verbose;
    private Duration budget = Duration.ZERO;
    private String counted = "";
    private long nextLineMillis;

    /**
     * Prints to a writer.
     *
     * @param folder where the results are written
     * @param verbose whether every test gets its outcome table, however many there are
     */
    public RunConsole(PrintWriter out, boolean terminal, Path folder, boolean verbose) {
        this.out = out;
        this.terminal = terminal;
        this.folder = folder;
        this.verbose = verbose;
    }

    /** Returns whether this process writes to a terminal that can redraw a line. */
    @SuppressWarnings("SystemConsoleNull") // it is null on JDK 17, and isTerminal is asked where it exists
    public static boolean onTerminal() {
        Console console = System.console();
        try {
            // From JDK 22 to 24 there is a console even when the output is redirected.
            return console != null
                    && !"dumb".equals(System.getenv("TERM"))
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    @Override
    public void started(Environment environment, Method method, int tests, Duration total, Duration needed) {
        counted = switch (method) {
            case SAMPLE -> " samples";
            case EXPLORE -> " executions";
            case BOTH -> " samples and executions";
        };
        budget = total;
        print((method.samples() ? "Running " : "Exploring ") + Figures.count(tests, "test") + " on " + environment.vm()
                + ", "
                + Figures.count(environment.cpus(), "CPU")
                + (total.isZero() ? ", with no time limit" : ", budget " + Figures.duration(total)));
        if (method == Method.BOTH && environment.cpus() == 1) {
            print("On one CPU no two threads overlap, so a test has to pass under the explorer too.");
        }
        if (tests > 0 && !total.isZero() && total.compareTo(needed) < 0) {
            print(
                    "The budget is too small: this selection needs at least " + Figures.duration(needed)
                            + ". Tests that get no time will be inconclusive. Raise --budget, or narrow the run with -t or --shard.");
        }
    }

    @Override
    public void leavesOut(String line) {
        print(line + ".");
    }

    @Override
    public void progress(Duration elapsed, String position, long samples, int failures) {
        String time = clock(elapsed) + (budget.isZero() ? "" : "/" + clock(budget));
        String state =
                position + ", " + rounded(samples) + counted + (failures == 0 ? "" : ", " + failures + " failing");
        if (terminal) {
            String line = bar(elapsed) + time + " " + state;
            out.print("\r" + line.substring(0, Math.min(line.length(), LINE_WIDTH)) + "\033[K");
            out.flush();
        } else if (elapsed.toMillis() >= nextLineMillis) {
            long interval = budget.isZero() ? Long.MAX_VALUE : Math.max(2000, budget.toMillis() / 10);
            nextLineMillis = elapsed.toMillis() + Math.min(interval, MOST_MILLIS_BETWEEN_LINES);
            print("[" + time + "] " + state);
        }
    }

    @Override
    public void failed(TestResult test) {
        print(TestDetails.headline(test));
    }

    @Override
    public void finished(Judgement run) {
        RunSummary.lines(run, folder, verbose).forEach(this::print);
    }

    private String bar(Duration elapsed) {
        if (budget.isZero()) {
            return "";
        }
        int done = (int) Math.min(BAR_WIDTH, BAR_WIDTH * elapsed.toMillis() / budget.toMillis());
        return "[" + "#".repeat(done) + "-".repeat(BAR_WIDTH - done) + "] ";
    }

    /** A suite's text must not move the cursor or start a line of its own. */
    private void print(String line) {
        out.println((terminal ? "\r\033[K" : "")
                + OneLine.of(line.replace("\t", "    ")).stripTrailing());
        out.flush();
    }

    private static String rounded(long value) {
        return value < 1_000_000 ? Figures.count(value) : String.format(Locale.ROOT, "%,.1fM", value / 1e6);
    }

    private static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
    }
}
