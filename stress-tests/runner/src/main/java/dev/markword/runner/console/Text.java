package dev.markword.runner.console;

import dev.markword.runner.results.OneLine;
import java.time.Duration;
import java.util.Locale;

/** Numbers and foreign text, made fit for a console. */
final class Text {
    private Text() {}

    static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    static String rounded(long value) {
        return value < 1_000_000 ? number(value) : String.format(Locale.ROOT, "%,.1fM", value / 1e6);
    }

    static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
    }

    /** A suite's text must not move the cursor or start a line of its own. */
    static String printable(String line) {
        return OneLine.of(line.replace("\t", "    ")).stripTrailing();
    }
}
