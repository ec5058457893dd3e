package dev.markword.results.compare;

import dev.markword.results.Ending;
import dev.markword.results.Finding;
import dev.markword.results.Finding.Kind;
import dev.markword.results.ModeResult;
import dev.markword.results.Search;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules for one test that both runs have. */
record TestChange(TestResult before, TestResult now, Ending ending) {
    static Finding ofNew(TestResult test) {
        if (test.status() == Status.INCONCLUSIVE) {
            return new Finding(Kind.NOT_JUDGED, test.name(), "new, " + describe(test));
        }
        return new Finding(test.status().bad() ? Kind.NEW_FAILURE : Kind.NEW_TEST, test.name(), describe(test));
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        Loosening.between(before, now).forEach(detail -> findings.add(finding(Kind.LOOSENED, detail)));
        List<String> lost = lostPaths();
        lost.forEach(detail -> findings.add(finding(Kind.PATH_LOST, detail)));
        if (lost.isEmpty()) {
            String detail = "was " + before.status().label() + ", now " + describe(now);
            statusChange().ifPresent(kind -> findings.add(finding(kind, detail)));
        }
        return findings;
    }

    private Optional<Kind> statusChange() {
        boolean wasBad = before.status().bad();
        return switch (now.status()) {
            case FAILED, ERROR -> Optional.of(wasBad ? Kind.STILL_FAILING : Kind.NEW_FAILURE);
            case INCONCLUSIVE -> Optional.of(missesItsTarget() ? Kind.PATH_LOST : Kind.NOT_JUDGED);
            case SKIPPED -> before.status() == Status.SKIPPED ? Optional.empty() : Optional.of(Kind.NOW_SKIPPED);
            case PASSED -> wasBad ? Optional.of(Kind.FIXED) : Optional.empty();
        };
    }

    /** Only declared paths count: any other may be a rare race, whose absence is a shift in frequency. */
    private List<String> lostPaths() {
        if (!hadItsChance()) {
            return List.of();
        }
        return Stream.concat(before.reaches().stream(), now.reaches().stream())
                .distinct()
                .filter(path -> reached(before.paths(), path) && !reached(now.paths(), path))
                .map(path -> String.format(
                        Locale.ROOT,
                        "\"%s\" was reached %,d times, now never",
                        path,
                        before.paths().get(path)))
                .toList();
    }

    /** Covers a path that was lost in only one of the test's forks, and a record that has no path counts. */
    private boolean missesItsTarget() {
        return before.status() == Status.PASSED
                && hadItsChance()
                && (now.modes().isEmpty() || forks().stream().anyMatch(this::missesAPath));
    }

    /** Groups the modes by the fork that they ran in. jcstress's matrix counts no paths, so it is left out. */
    private Collection<List<ModeResult>> forks() {
        return now.modes().stream()
                .filter(mode -> mode.samples() > 0 && !mode.deep())
                .collect(Collectors.groupingBy(ModeResult::fork))
                .values();
    }

    private boolean missesAPath(List<ModeResult> fork) {
        return now.reaches().stream().anyMatch(path -> fork.stream().noneMatch(mode -> reached(mode.paths(), path)));
    }

    private boolean hadItsChance() {
        boolean ranOutOfTries = now.status() == Status.INCONCLUSIVE && ending == Ending.COMPLETE && !now.starved();
        return lookedAlike() && (now.status() == Status.PASSED || ranOutOfTries);
    }

    /** Sampling and exploring do not reach the same paths, so a run without the baseline's way of looking has lost none. */
    private boolean lookedAlike() {
        boolean explored = now.explored() > 0 && now.searches().stream().noneMatch(Search::obstructed);
        return now.samples() > 0
                && (before.sampled() == 0 || now.sampled() > 0)
                && (before.explored() == 0 || explored);
    }

    private static boolean reached(Map<String, Long> paths, String path) {
        return paths.getOrDefault(path, 0L) > 0;
    }

    private static String describe(TestResult test) {
        return test.status().label() + (test.reason().isEmpty() ? "" : " (" + test.reason() + ")");
    }

    private Finding finding(Kind kind, String detail) {
        return new Finding(kind, now.name(), detail);
    }
}
