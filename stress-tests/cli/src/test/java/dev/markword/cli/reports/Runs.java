package dev.markword.cli.reports;

import static dev.markword.results.Expectation.ACCEPTABLE;
import static dev.markword.results.Expectation.ACCEPTABLE_INTERESTING;
import static dev.markword.results.Expectation.FORBIDDEN;

import dev.markword.results.Counts;
import dev.markword.results.Coverage;
import dev.markword.results.Declaration;
import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Expectation;
import dev.markword.results.Grading;
import dev.markword.results.Listing;
import dev.markword.results.LitmusCell;
import dev.markword.results.ModeResult;
import dev.markword.results.Outcome;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Search;
import dev.markword.results.Selection;
import dev.markword.results.Source;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Weakening;
import dev.markword.results.Witness;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Made-up runs, for what no real run can be relied on to show. */
final class Runs {
    static final String HOSTILE = "=</script><img src=x onerror=alert(1)><!-- \"'&amp; #?%41 {{script}} 😀";

    private Runs() {}

    /** One test of each status, and of each kind of litmus cell. */
    static RunResults mixed(String javaVersion, long reorderings) {
        return of(
                javaVersion,
                List.of(
                        litmus("a.order.Plain", "plain", ACCEPTABLE_INTERESTING, reorderings)
                                .build(),
                        litmus("a.order.Opaque", "opaque", ACCEPTABLE_INTERESTING, 0)
                                .build(),
                        litmus("a.order.Locked", "one lock", FORBIDDEN, 0)
                                .reaches(List.of("revoked"))
                                .paths(Map.of("revoked", 40L, "biased -> thin", 1200L))
                                .build(),
                        litmus("a.order.Broken", "broken lock", FORBIDDEN, 3)
                                .paths(Map.of("biased -> thin", 34L))
                                .build(),
                        TestResult.builder("a.monitor.Hangs", Status.ERROR)
                                .reason("hung")
                                .output("at Hangs.actor(Hangs.java:9)")
                                .build(),
                        TestResult.builder("a.monitor.Shy", Status.INCONCLUSIVE)
                                .reason("never reached inflated")
                                .build(),
                        TestResult.builder("a.monitor.Virtual", Status.SKIPPED)
                                .reason("needs JDK 21")
                                .build()));
    }

    /** A reordering that only the model shows, and an ordering that it needs. */
    static RunResults explored() {
        Map<String, Long> sampled = Map.of("1, 1", 3_000_000L);
        Map<String, Long> explored = Map.of("1, 1", 5L, "0, 0", 2L);
        Witness witness = new Witness(
                "0, 0",
                "",
                false,
                "Nothing orders 1 before 4.",
                "token",
                "markword explore --replay token",
                List.of(
                        new Witness.Step("left", "Race.java:5", "write", "x", "plain", "1", 0, false),
                        new Witness.Step("left", "Race.java:6", "write", "y", "opaque", "1", 0, false),
                        new Witness.Step("right", "Race.java:9", "read", "y", "acquire", "1", 2, false),
                        new Witness.Step("right", "Race.java:10", "read", "x", "plain", "0", 0, true)));
        TestResult.Builder test =
                litmus("a.order.Hidden", "opaque", ACCEPTABLE_INTERESTING, 0).samples(3_000_007);
        test.outcomes(Grading.table(test.build().declared(), Counts.sum(sampled, explored)))
                .modes(List.of(
                        new ModeResult("default", List.of(), List.of(), false, 3_000_000, 1, sampled, Map.of()),
                        new ModeResult(ModeResult.EXPLORE, List.of(), List.of(), false, 7, 1, explored, Map.of())))
                .searches(List.of(new Search(List.of(), 1, 7, Coverage.EXHAUSTED, "", "")))
                .witnesses(List.of(witness));
        RunResults run = of("17", List.of(test.build()));
        return new RunResults(
                run.environment(),
                run.selection(),
                run.run(),
                run.tests(),
                null,
                List.of(
                        new Weakening(
                                "a", "Race.java:6", "write y", "release", "opaque", 1, 1, 0, "a.order.Hidden", witness),
                        new Weakening("b", "Race.java:7", "write z", "release", "opaque", 2, 2, 2, "", null)));
    }

    static RunResults large(int size) {
        return of(
                "17",
                IntStream.range(0, size)
                        .mapToObj(i -> litmus(
                                        "a.family" + i % 20 + ".Case" + i,
                                        "sync " + i % 30,
                                        ACCEPTABLE_INTERESTING,
                                        i % 7)
                                .build())
                        .toList());
    }

    /** Has {@link #HOSTILE} wherever a suite or a machine can put text. */
    static RunResults hostile() {
        String text = HOSTILE;
        Map<String, Long> counts = Map.of(text, 1L, text + " -> thin", 1L, "__proto__", 1L);
        TestResult test = TestResult.builder(text, Status.FAILED)
                .reason(text)
                .family(text)
                .question(text)
                .output(text)
                .rerun(text)
                .samples(2)
                .litmus(new LitmusCell(text, text, text))
                .outcomes(
                        List.of(new Outcome(text, 1, FORBIDDEN, text), new Outcome("-1, 0", 1, ACCEPTABLE, "@SUM(1)")))
                .modes(List.of(new ModeResult(text, List.of(text), List.of(text), false, 2, 1, counts, counts)))
                .searches(List.of(new Search(List.of(text), 1, 1, Coverage.SAMPLED, text, text)))
                .witnesses(List.of(new Witness(
                        text,
                        "",
                        true,
                        text,
                        text,
                        text,
                        List.of(
                                new Witness.Step(text, text, text, text, text, text, 1, true),
                                new Witness.Step(text, "A.java:1", text, text, text, text, 0, false)))))
                .reaches(List.of(text, "constructor"))
                .paths(counts)
                .source(new Source(
                        text,
                        List.of(new Source.Method("actor", text, text)),
                        List.of(Listing.of(text + "/A.java", List.of(text)))))
                .build();
        return new RunResults(
                new Environment(text, text, text, 2, text, text, List.of(text), text),
                new Selection("", "", text, text, null, List.of(), List.of()),
                new Execution(text, 1, 1, false, Ending.COMPLETE),
                List.of(test));
    }

    static Path save(RunResults results, Path folder) {
        ResultsFile.write(results, folder.resolve(ResultsFile.NAME));
        return folder;
    }

    private static TestResult.Builder litmus(String name, String sync, Expectation expect, long reorderings) {
        long samples = 3_000_000;
        Map<String, Long> counts = Map.of("1, 1", samples - reorderings, "0, 0", reorderings);
        return TestResult.builder(name, expect == FORBIDDEN && reorderings > 0 ? Status.FAILED : Status.PASSED)
                .question("Can both loads miss both stores?")
                .litmus(new LitmusCell("store buffering", sync, "0, 0"))
                .actors(2)
                .samples(samples)
                .outcomes(List.of(
                        new Outcome("0, 0", reorderings, expect, "Each load passed its own store."),
                        new Outcome("1, 1", samples - reorderings, ACCEPTABLE, "Both stores came first.")))
                .declared(List.of(
                        new Declaration("0, 0", expect, "Each load passed its own store."),
                        new Declaration("1, 1", ACCEPTABLE, "Both stores came first."),
                        new Declaration("", FORBIDDEN, "Out of thin air.")))
                .modes(List.of(new ModeResult(
                        "C2 stress", List.of("-XX:+StressGCM"), List.of(), false, samples, 100, counts, Map.of())))
                .source(new Source(
                        "int x, y;",
                        List.of(
                                new Source.Method(
                                        "actor", "left", "void left(II_Result r) {\n    x = 1;\n    r.r1 = y;\n}"),
                                new Source.Method(
                                        "actor", "right", "void right(II_Result r) {\n    y = 1;\n    r.r2 = x;\n}"))))
                .rerun("markword run -t " + name);
    }

    private static RunResults of(String javaVersion, List<TestResult> tests) {
        return new RunResults(
                new Environment(
                        "Linux",
                        "amd64",
                        "Example CPU",
                        2,
                        javaVersion,
                        "Example VM " + javaVersion,
                        List.of(),
                        "0.1.0"),
                Selection.ALL,
                new Execution("2026-01-01T00:00:00Z", 60_000, 59_000, false, Ending.COMPLETE),
                tests);
    }
}
