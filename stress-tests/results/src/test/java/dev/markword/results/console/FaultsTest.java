package dev.markword.results.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Failure;
import dev.markword.results.Place;
import dev.markword.results.Repair;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import dev.markword.results.report.Judgement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FaultsTest {
    private static final List<TestResult> FAILURES = List.of(
            failing("a.One", "Lock.java:9"), failing("a.Two", "Lock.java:20"), failing("a.Three", "Lock.java:9"));

    @Test
    void testsThatFailAtTheSameLinesShareOneWitness() {
        assertThat(console(false))
                .filteredOn(line -> line.contains("Witness of"))
                .hasSize(2);
        assertThat(console(false))
                .containsSequence(
                        "  The same lines are at fault in 1 more test:", "    FAILED a.Three: forbidden outcome 1");
        assertThat(console(true))
                .filteredOn(line -> line.contains("Witness of"))
                .hasSize(3);
    }

    @Test
    void aStepAtFaultIsMarkedInsideItsCallWithTheFramesBetween() {
        assertThat(console(false))
                .containsSubsequence(
                        "      1  t  Use.java:3   call            Lock#1.unlock()",
                        "    > 2  t  Lock.java:9    opaque write  held = 0",
                        "  Step 2 is in Lock.free(Lock.java:9) < Lock.unlock(Lock.java:30) < Use.run(Use.java:3)");
    }

    @Test
    void theLineAtFaultComesBeforeThoseThatTheExplanationNamesFirst() {
        assertThat(Failure.places(FAILURES.get(0))).startsWith(new Place("Lock.java", 9));
    }

    private static TestResult failing(String name, String source) {
        List<String> stack = List.of("Lock.free(" + source + ")", "Lock.unlock(Lock.java:30)", "Use.run(Use.java:3)");
        List<Witness.Step> steps = List.of(
                new Witness.Step("t", "Use.java:3", "call", "Lock#1.unlock()", "", "", 0, false),
                new Witness.Step("t", source, "write", "held", "opaque", "0", 0, false, 1, true, stack));
        return TestResult.builder(name, Status.FAILED)
                .reason("forbidden outcome 1")
                .witnesses(List.of(new Witness("1", "", true, "A read (Lock.java:2) saw it.", "", "", steps)))
                .build();
    }

    @Test
    void twoEqualRepairsOnOneLineAreToldOnce() {
        Repair repair = new Repair("A.java:3", "field ready", "plain", "volatile");
        assertThat(results().repaired(List.of(repair, repair), "").repairLines())
                .containsExactly("Repair A.java:3: make field ready volatile, not plain, in 2 places on that line.");
    }

    private static List<String> console(boolean verbose) {
        return RunSummary.lines(new Judgement(results()), Path.of("results"), verbose, Map.of());
    }

    private static RunResults results() {
        return new RunResults(
                new Environment("", "", "", 0, "", "", List.of(), ""),
                Selection.ALL,
                new Execution("", 0, 0, false, Ending.COMPLETE),
                FAILURES);
    }
}
