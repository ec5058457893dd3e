package dev.markword.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Assembles {@code index.html} from its style sheet, its scripts and the runs. The runs enter it only as JSON, which
 * the scripts turn into text nodes, and its content security policy lets nothing else run or load.
 */
final class Page {
    private static final List<String> STYLES =
            List.of("theme.css", "layout.css", "test.css", "witness.css", "overviews.css");

    /** They share one module scope, so a script may use what those before it define. */
    private static final List<String> SCRIPTS = List.of(
            "dom.js",
            "terms.js",
            "data.js",
            "route.js",
            "csv.js",
            "verdict.js",
            "code.js",
            "command.js",
            "outcomes.js",
            "listing.js",
            "drawing.js",
            "witness.js",
            "test.js",
            "list.js",
            "litmus.js",
            "states.js",
            "orderings.js",
            "runs.js",
            "main.js");

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    static String of(List<LabelledRun> runs) {
        String script = concatenate(SCRIPTS);
        Map<String, String> slots = Map.of(
                "style", concatenate(STYLES),
                "script", script,
                "scriptHash", sha256(script),
                "tally",
                        runs.stream()
                                .map(run -> run.judgement().verdict() + ". "
                                        + run.judgement().tally() + ".")
                                .collect(Collectors.joining(" ")),
                // Without a "<", the data can neither end its element nor open a comment in it.
                "data", PageData.json(runs).replace("<", "\\u003c"));
        return SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String concatenate(List<String> names) {
        return names.stream().map(Page::resource).collect(Collectors.joining("\n"));
    }

    /** A browser hashes a script with its line ends as LF, whatever a checkout made of them. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
