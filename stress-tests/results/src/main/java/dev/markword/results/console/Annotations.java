package dev.markword.results.console;

import dev.markword.results.Failure;
import dev.markword.results.JavaFiles;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import dev.markword.results.text.OneLine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The workflow commands with which GitHub Actions shows a failure at its line of the checkout. */
final class Annotations {
    /** GitHub shows no more errors of one step. */
    private static final int MOST = 10;

    private Annotations() {}

    /** Returns a command for each failing test, or none if the environment is not GitHub's. */
    static List<String> lines(List<TestResult> bad, Map<String, String> environment) {
        if (bad.isEmpty() || !"true".equals(environment.get("GITHUB_ACTIONS"))) {
            return List.of();
        }
        // A build's output may hold copies of the sources, for the report.
        List<String> files = JavaFiles.under(Path.of(environment.getOrDefault("GITHUB_WORKSPACE", "."))).stream()
                .filter(path -> !path.contains("META-INF/"))
                .toList();
        return bad.stream()
                .limit(MOST)
                .map(test ->
                        "::error " + position(test, files) + "title=" + property(test.name()) + "::" + message(test))
                .toList();
    }

    private static String position(TestResult test, List<String> files) {
        return Failure.places(test).stream()
                .flatMap(place -> place.among(files, test.name()).stream()
                        .map(path -> "file=" + property(path) + ",line=" + place.line() + ","))
                .findFirst()
                .orElse("");
    }

    private static String message(TestResult test) {
        Stream<String> explanation = Failure.witness(test).stream()
                .map(Witness::explanation)
                .flatMap(String::lines)
                .filter(line -> !test.reason().contains(line));
        return Stream.concat(Stream.of(TestDetails.headline(test)), explanation)
                .map(Annotations::data)
                .collect(Collectors.joining("%0A"));
    }

    private static String data(String text) {
        return OneLine.of(text).replace("%", "%25");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
