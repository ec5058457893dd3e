package dev.markword.results.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import dev.markword.results.report.Judgement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsTest {
    @TempDir
    Path checkout;

    @Test
    void aFailureStandsAtTheFirstLineOfTheCheckoutThatItsWitnessNames() throws IOException {
        touch("src/a/Race.java");
        touch("target/classes/META-INF/markword/sources/a/Race.java");
        touch(".cache/a/Race.java");
        String explanation = "Nothing orders the write (HashMap.java:7) before the read (Race.java:12).";
        Witness.Step step = new Witness.Step("t", "Race.java:30", "read", "x", "plain", "0", 0, false);
        TestResult test = TestResult.builder("a.Race", Status.FAILED)
                .reason("forbidden outcome 1")
                .witnesses(List.of(new Witness("1", "", true, explanation, "", "", List.of(step))))
                .build();
        assertThat(commands(test, "true"))
                .containsExactly(
                        "::error file=src/a/Race.java,line=12,title=a.Race::FAILED a.Race: forbidden outcome 1%0A"
                                + explanation);
        assertThat(commands(test, "")).isEmpty();
    }

    @Test
    void aUsersTextCanEndNeitherAPropertyNorTheLine() throws IOException {
        touch("a,line=1%/Race.java");
        TestResult test = TestResult.builder("x::y,file=z", Status.ERROR)
                .reason("100%0A\r\n::warning::no")
                .output("at Race.run(Race.java:3)")
                .build();
        assertThat(commands(test, "true"))
                .containsExactly("::error file=a%2Cline=1%25/Race.java,line=3,title=x%3A%3Ay%2Cfile=z"
                        + "::ERROR x::y,file=z: 100%250A ::warning::no");
    }

    @Test
    void aFailureOutsideTheCheckoutHasNoLineAndAPassNoAnnotation() {
        TestResult test = TestResult.builder("a.Race", Status.ERROR)
                .reason("hung at Race.java:3")
                .build();
        assertThat(commands(test, "true")).containsExactly("::error title=a.Race::ERROR a.Race: hung at Race.java:3");
        assertThat(commands(TestResult.builder("a.Race", Status.PASSED).build(), "true"))
                .isEmpty();
    }

    private void touch(String path) throws IOException {
        Files.createDirectories(checkout.resolve(path).getParent());
        Files.createFile(checkout.resolve(path));
    }

    private List<String> commands(TestResult test, String onGitHub) {
        RunResults run = new RunResults(
                new Environment("", "", "", 0, "", "", List.of(), ""),
                Selection.ALL,
                new Execution("", 0, 0, false, Ending.COMPLETE),
                List.of(test));
        Map<String, String> environment = Map.of("GITHUB_ACTIONS", onGitHub, "GITHUB_WORKSPACE", checkout.toString());
        return RunSummary.lines(new Judgement(run), Path.of("results"), false, environment).stream()
                .filter(line -> line.startsWith("::"))
                .toList();
    }
}
