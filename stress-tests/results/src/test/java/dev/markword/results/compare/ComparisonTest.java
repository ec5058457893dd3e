package dev.markword.results.compare;

import static dev.markword.results.Expectation.ACCEPTABLE;
import static dev.markword.results.Expectation.FORBIDDEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Declaration;
import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Expectation;
import dev.markword.results.Finding;
import dev.markword.results.Finding.Kind;
import dev.markword.results.ModeResult;
import dev.markword.results.Outcome;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Shard;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Declaration ONE_IS_FINE = declare("1", ACCEPTABLE);

    @Test
    void onlyAFailureThatIsNewRegresses() {
        assertThat(kinds(test(Status.PASSED), test(Status.ERROR))).containsExactly(Kind.NEW_FAILURE);
        assertThat(kinds(test(Status.SKIPPED), test(Status.FAILED))).containsExactly(Kind.NEW_FAILURE);
        assertThat(kinds(test(Status.FAILED), test(Status.FAILED))).containsExactly(Kind.STILL_FAILING);
        assertThat(kinds(test(Status.FAILED), test(Status.PASSED))).containsExactly(Kind.FIXED);
        assertThat(Comparison.of(run(), run(test(Status.FAILED))).regressed()).isTrue();
        assertThat(Comparison.of(run(), run(test(Status.PASSED))).regressed()).isFalse();
    }

    @Test
    void aTestLeftOutOnPurposeHasNotVanished() {
        assertThat(vanishes(Selection.ALL)).isTrue();
        assertThat(vanishes(new Selection("Race", "", "", "", new Shard(1, 2), List.of("a.Other"), List.of())))
                .isTrue();
        assertThat(vanishes(new Selection("", "Race", "", "", null, List.of(), List.of())))
                .isFalse();
        assertThat(vanishes(new Selection("Other", "", "", "", null, List.of(), List.of())))
                .isFalse();
        assertThat(vanishes(new Selection("", "", "", "", new Shard(1, 2), List.of("a.Race"), List.of())))
                .isFalse();
        assertThat(vanishes(new Selection("", "", "", "my.Lock", null, List.of(), List.of("a.Race"))))
                .isFalse();
    }

    @Test
    void everyWayOfAcceptingMoreIsALoosening() {
        Declaration anyIsFine = declare("", ACCEPTABLE);
        assertLoosened(declaring(declare("0", FORBIDDEN)), declaring(declare("0", ACCEPTABLE)));
        assertLoosened(declaring(ONE_IS_FINE), declaring(ONE_IS_FINE, declare("2", ACCEPTABLE)));
        assertLoosened(declaring(ONE_IS_FINE), declaring(ONE_IS_FINE, anyIsFine));
        assertLoosened(declaring(ONE_IS_FINE), declaring(declare(".*", ACCEPTABLE)));
        assertLoosened(
                declaring(declare("0, .*", FORBIDDEN), anyIsFine), declaring(declare("0, 1", FORBIDDEN), anyIsFine));
    }

    @Test
    void acceptingLessIsNot() {
        assertThat(kinds(declaring(declare("[12]", ACCEPTABLE)), declaring(ONE_IS_FINE)))
                .isEmpty();
        assertThat(kinds(declaring(ONE_IS_FINE, declare("0", FORBIDDEN)), declaring(ONE_IS_FINE)))
                .isEmpty();
    }

    @Test
    void aFirstSightingUnderAnOldPatternIsNoLoosening() {
        Declaration digits = declare("\\d", ACCEPTABLE);
        assertThat(kinds(
                        declaring(digits).outcomes(List.of(seen("1", 1000))),
                        declaring(digits).outcomes(List.of(seen("1", 999), seen("2", 1)))))
                .isEmpty();
    }

    @Test
    void aDeclaredPathMustStillBeReached() {
        assertThat(kinds(reaching(Status.PASSED, 5), reaching(Status.INCONCLUSIVE, 0)))
                .containsExactly(Kind.PATH_LOST);
        assertThat(kinds(reaching(Status.PASSED, 5), declaring(ONE_IS_FINE)))
                .containsExactly(Kind.LOOSENED, Kind.PATH_LOST);
        assertThat(kinds(test(Status.PASSED).paths(Map.of("by chance", 5L)), test(Status.PASSED)))
                .isEmpty();
    }

    @Test
    void aPathLostInOneOfATestsJvmsCounts() {
        ModeResult fenced =
                new ModeResult("C2", List.of("-Dfenced"), List.of("-Dfenced"), false, 500, 1, Map.of(), Map.of());
        assertThat(kinds(
                        reaching(Status.PASSED, 5),
                        reaching(Status.INCONCLUSIVE, 5).modes(List.of(fenced))))
                .containsExactly(Kind.PATH_LOST);
    }

    @Test
    void aPathThatOnlySomeModesOfAForkMissIsNotLost() {
        List<ModeResult> modes = List.of(
                new ModeResult("default", List.of("-Dfenced"), List.of("-Dfenced"), false, 500, 1, Map.of(), Map.of()),
                new ModeResult(
                        "interpreter",
                        List.of("-Dfenced", "-Xint"),
                        List.of("-Dfenced"),
                        false,
                        500,
                        1,
                        Map.of(),
                        Map.of("revoked", 5L)),
                new ModeResult(
                        "jcstress C1/C2",
                        List.of("-Dfenced", "-XX:+StressGCM"),
                        List.of("-Dfenced"),
                        true,
                        500,
                        1,
                        Map.of(),
                        Map.of()));
        assertThat(kinds(
                        reaching(Status.PASSED, 5),
                        reaching(Status.INCONCLUSIVE, 5).modes(modes)))
                .containsExactly(Kind.NOT_JUDGED);
    }

    @Test
    void aTestThatWasCutShortIsNotJudged() {
        RunResults baseline = run(reaching(Status.PASSED, 5));
        RunResults neverRan = run(reaching(Status.INCONCLUSIVE, 0).samples(0));
        RunResults interrupted = run(
                Selection.ALL,
                Ending.INTERRUPTED,
                List.of(reaching(Status.INCONCLUSIVE, 0).build()));
        assertThat(Comparison.of(baseline, neverRan).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Comparison.of(baseline, interrupted).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void aShiftIsShownAndPasses() {
        Comparison comparison = Comparison.of(
                run(test(Status.PASSED).outcomes(List.of(seen("1", 990), seen("2", 10)))),
                run(test(Status.PASSED).outcomes(List.of(seen("1", 950), seen("2", 50)))));
        assertThat(comparison.findings())
                .containsExactly(new Finding(Kind.SHIFT, "a.Race", "outcome \"2\" went from 1% to 5%"));
        assertThat(comparison.verdict()).isEqualTo(Verdict.PASSED);
    }

    private static void assertLoosened(TestResult.Builder before, TestResult.Builder now) {
        assertThat(kinds(before, now)).containsOnly(Kind.LOOSENED);
    }

    private static boolean vanishes(Selection selection) {
        return Comparison.of(run(test(Status.PASSED)), run(selection, Ending.COMPLETE, List.of()))
                .regressed();
    }

    private static List<Kind> kinds(TestResult.Builder before, TestResult.Builder now) {
        return Comparison.of(run(before), run(now)).findings().stream()
                .map(Finding::kind)
                .toList();
    }

    private static TestResult.Builder test(Status status) {
        return TestResult.builder("a.Race", status).samples(1000);
    }

    private static TestResult.Builder declaring(Declaration... declared) {
        return test(Status.PASSED).declared(List.of(declared));
    }

    private static TestResult.Builder reaching(Status status, long times) {
        return test(status)
                .declared(List.of(ONE_IS_FINE))
                .reaches(List.of("revoked"))
                .paths(Map.of("revoked", times));
    }

    private static Declaration declare(String id, Expectation expect) {
        return new Declaration(id, expect, "");
    }

    private static Outcome seen(String id, long count) {
        return new Outcome(id, count, ACCEPTABLE, "");
    }

    private static RunResults run() {
        return run(Selection.ALL, Ending.COMPLETE, List.of());
    }

    private static RunResults run(TestResult.Builder test) {
        return run(Selection.ALL, Ending.COMPLETE, List.of(test.build()));
    }

    private static RunResults run(Selection selection, Ending ending, List<TestResult> tests) {
        Environment unknown = new Environment("", "", "", 0, "", "", List.of(), "");
        return new RunResults(unknown, selection, new Execution("", 0, 0, false, ending), tests);
    }
}
