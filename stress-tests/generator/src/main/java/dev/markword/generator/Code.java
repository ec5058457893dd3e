package dev.markword.generator;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins snippets into Java source that reads as if it had been typed. */
final class Code {
    private static final Map<String, String> IMPORTS = Stream.of(
                    "dev.markword.MarkWordLock",
                    "dev.markword.QueuePolicy",
                    "dev.markword.harness.Jitter",
                    "dev.markword.harness.SpinWait",
                    "dev.markword.internal.safepoint.HeavyBarrier",
                    "dev.markword.runner.api.Forks",
                    "dev.markword.runner.api.Litmus",
                    "dev.markword.runner.api.Paths",
                    "dev.markword.runner.api.Reaches",
                    "dev.markword.runner.api.Requires",
                    "dev.markword.suite.sample.Blocking",
                    "dev.markword.suite.sample.Contest",
                    "dev.markword.suite.sample.PrivateLocks",
                    "dev.markword.suite.sample.Sample",
                    "dev.markword.suite.sample.Start",
                    "dev.markword.suite.sample.StartLine",
                    "dev.markword.suite.sample.Thrown",
                    "dev.markword.suite.sample.Tuning",
                    "dev.markword.suite.sample.UnsafeFields",
                    "dev.markword.suite.sample.VarHandles",
                    "java.lang.invoke.VarHandle",
                    "java.lang.management.ManagementFactory",
                    "java.util.List",
                    "java.util.concurrent.TimeUnit",
                    "java.util.concurrent.locks.Condition",
                    "java.util.concurrent.locks.ReentrantLock",
                    "org.openjdk.jcstress.util.UnsafeHolder")
            .collect(Collectors.toMap(type -> type.substring(type.lastIndexOf('.') + 1), type -> type));
    private static final Pattern STRING = Pattern.compile("\"[^\"]*\"");
    private static final Pattern TYPE_NAME = Pattern.compile("\\b[A-Z]\\w+");

    private Code() {}

    /** Puts the snippets one below the other, leaving out the empty ones. */
    static String lines(String... snippets) {
        return Stream.of(snippets)
                .filter(snippet -> !snippet.isBlank())
                .map(String::strip)
                .collect(Collectors.joining("\n"));
    }

    /** Puts a body where a template says {@code BODY}. */
    static String fill(String template, String body) {
        return template.replace("BODY", body.strip()).strip();
    }

    /** Indents by braces. Snippets open a block only at the end of a line, and close one only at the start. */
    static String indent(String code) {
        StringBuilder out = new StringBuilder();
        int depth = 0;
        for (String line : code.lines().map(String::strip).toList()) {
            depth -= line.startsWith("}") ? 1 : 0;
            out.append(line.isEmpty() ? "" : "    ".repeat(depth)).append(line).append('\n');
            depth += line.endsWith("{") ? 1 : 0;
        }
        return out.toString();
    }

    static Stream<String> importsOf(String code) {
        return TYPE_NAME
                .matcher(STRING.matcher(code).replaceAll(""))
                .results()
                .flatMap(name -> Stream.ofNullable(IMPORTS.get(name.group())));
    }

    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** An annotation's value: one string, or an array of them. */
    static String quote(Collection<String> texts) {
        String joined = texts.stream().map(Code::quote).collect(Collectors.joining(", "));
        return texts.size() == 1 ? joined : "{" + joined + "}";
    }

    /** Turns {@code BIASED_TO_ACTOR} into {@code BiasedToActor}. */
    static String typeName(Enum<?> row) {
        return Stream.of(row.name().split("_"))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }
}
