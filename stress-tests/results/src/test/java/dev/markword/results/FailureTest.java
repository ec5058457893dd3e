package dev.markword.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forbidden outcome 1, 0 under the memory model                 | outcome 1, 0
            forbidden outcome 1 in mode C2                                | outcome 1
            exception under the memory model: main threw Error: deadlock  | exception
            forbidden outcome 2                                           | deadlock
            """)
    void theWitnessIsTheOneForTheReasonOrElseTheShortest(String reason, String subject) {
        TestResult test = TestResult.builder("a.Race", Status.FAILED)
                .reason(reason)
                .witnesses(List.of(
                        witness("2", "", false, 0),
                        witness("1", "", true, 2),
                        witness("1, 0", "", true, 3),
                        witness("", "exception", true, 4),
                        witness("", "deadlock", true, 1)))
                .build();
        assertThat(Failure.witness(test).map(Witness::subject)).hasValue(subject);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.b.Race.Inner | src/c/Node.java src/c/MyNode.java   | src/c/Node.java
            a.b.Race.Inner | src/c/Node.java src/a/b/Node.java   | src/a/b/Node.java
            a.b.Race.Inner | src/c/Node.java src/d/Node.java     |
            a.b.Race.Inner | x/a/b/Node.java y/a/b/Node.java     |
            RaceTest.runs  | src/Node.java Node.java             | Node.java
            """)
    void aFileIsNeverGuessed(String test, String paths, String chosen) {
        assertThat(new Place("Node.java", 1)
                        .among(List.of(paths.split(" ")), test)
                        .orElse(null))
                .isEqualTo(chosen);
    }

    private static Witness witness(String outcome, String finding, boolean fails, int steps) {
        Witness.Step step = new Witness.Step("t", "Race.java:1", "read", "x", "plain", "0", 0, false);
        return new Witness(outcome, finding, fails, "", "", "", Collections.nCopies(steps, step));
    }
}
