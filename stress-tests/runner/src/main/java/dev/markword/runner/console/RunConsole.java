package dev.markword.runner.console;

import dev.markword.runner.RunListener;
import dev.markword.runner.RunOutcome;
import dev.markword.runner.input.Durations;
import dev.markword.runner.results.Environment;
import dev.markword.runner.results.TestResult;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;

/** Prints a run. On a terminal its progress is one bar that is redrawn; elsewhere it is a plain line now and then. */
public final class RunConsole implements RunListener {
    private static final int BAR_WIDTH = 16;
    private static final int LINE_WIDTH = 79;
    private static final long MOST_MILLIS_BETWEEN_LINES = 30_000;

    private final PrintWriter out;
    private final boolean terminal;
    private final Summary summary;
    private Duration budget = Duration.ZERO;
    private long nextLineMillis;

    /**
     * Prints to a writer.
     *
     * @param folder where the results are written
     * @param allTables whether every test gets its outcome table, however many there are
     */
    public RunConsole(PrintWriter out, boolean terminal, Path folder, boolean allTables) {
        this.out = out;
        this.terminal = terminal;
        this.summary = new Summary(folder, allTables);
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
    public void started(Environment environment, int tests, Duration total, Duration needed) {
        budget = total;
        print("Running " + Text.count(tests, "test") + " on " + environment.vm() + ", "
                + Text.count(environment.cpus(), "CPU")
                + (total.isZero() ? ", with no time limit" : ", budget " + Durations.format(total)));
        if (tests > 0 && !total.isZero() && total.compareTo(needed) < 0) {
            print(
                    "The budget is too small: this selection needs at least " + Durations.format(needed)
                            + ". Tests that get no time will be inconclusive. Raise --budget, or narrow the run with -t or --shard.");
        }
    }

    @Override
    public void progress(Duration elapsed, String position, long samples, int failures) {
        String time = Text.clock(elapsed) + (budget.isZero() ? "" : "/" + Text.clock(budget));
        String state = position + ", " + Text.rounded(samples) + " samples"
                + (failures == 0 ? "" : ", " + failures + " failing");
        if (terminal) {
            String line = bar(elapsed) + time + " " + state;
            out.print("\r" + line.substring(0, Math.min(line.length(), LINE_WIDTH)) + "\033[K");
            out.flush();
        } else if (elapsed.toMillis() >= nextLineMillis) {
            long interval = budget.isZero() ? Long.MAX_VALUE : Math.max(2000, budget.toMillis() / 20);
            nextLineMillis = elapsed.toMillis() + Math.min(interval, MOST_MILLIS_BETWEEN_LINES);
            print("[" + time + "] " + state);
        }
    }

    @Override
    public void failed(TestResult test) {
        print(Summary.headline(test));
    }

    @Override
    public void finished(RunOutcome outcome) {
        summary.lines(outcome).forEach(this::print);
    }

    private String bar(Duration elapsed) {
        if (budget.isZero()) {
            return "";
        }
        int done = (int) Math.min(BAR_WIDTH, BAR_WIDTH * elapsed.toMillis() / budget.toMillis());
        return "[" + "#".repeat(done) + "-".repeat(BAR_WIDTH - done) + "] ";
    }

    private void print(String line) {
        out.println((terminal ? "\r\033[K" : "") + Text.printable(line));
        out.flush();
    }
}
