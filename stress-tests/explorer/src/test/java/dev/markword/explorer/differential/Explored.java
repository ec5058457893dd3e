package dev.markword.explorer.differential;

import dev.markword.explorer.Coverage;
import dev.markword.explorer.Exploration;
import dev.markword.explorer.Explorer;
import dev.markword.explorer.Finding;
import dev.markword.explorer.Outcome;
import dev.markword.explorer.Request;
import dev.markword.explorer.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/**
 * What the search of a program found, in a form that can leave the exploring JVM.
 *
 * @param obstacle empty if there was none
 * @param failures the findings that would fail a test
 */
public record Explored(
        Coverage coverage,
        long executions,
        List<String> outcomes,
        String bounds,
        String obstacle,
        List<String> failures)
        implements Serializable {
    /** A search overruns its cap by one slice at most. So a quicker host can exhaust more, but a slower one no fewer. */
    private static final Duration SLICE = Duration.ofMillis(10);

    /** Searches until nothing is left, or so many executions have been tried. Needs a JVM that can explore. */
    public static Explored search(Class<?> test, long cap) {
        Exploration exploration = Explorer.open(test, Request.of(1).pastFailures());
        Result result;
        do {
            result = exploration.advance(SLICE);
        } while (!result.finished() && result.executions() < cap);
        return new Explored(
                result.coverage(),
                result.executions(),
                result.outcomes().stream().map(Outcome::text).toList(),
                result.bounds(),
                Objects.requireNonNullElse(result.obstacle(), ""),
                result.findings().stream()
                        .filter(Finding::fails)
                        .map(Finding::sentence)
                        .toList());
    }

    /** Returns one line of ASCII, since a race can put any character into an outcome. */
    public String encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(this);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    public static Explored decode(String line) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(line)))) {
            return (Explored) in.readObject();
        }
    }
}
