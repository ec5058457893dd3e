package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.results.Environment;
import dev.markword.results.Method;
import dev.markword.results.ResultsException;
import dev.markword.results.console.RunSummary;
import dev.markword.results.report.Judgement;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.RunListener;
import dev.markword.runner.run.StressRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs whose output folder stops taking two of its files after the input has been checked. */
class UnwritableOutputTest {
    @TempDir
    Path out;

    @Test
    void aFailureIsStillReportedAndTheFilesAreNamed() throws InterruptedException {
        Judgement run = run("Forbidden", Duration.ofHours(1));

        assertThat(run.verdict().exitCode()).isEqualTo(1);
        assertThat(String.join("\n", RunSummary.lines(run, out, false)))
                .contains("FAILED faulty.Faulty.Forbidden", "Rerun: ")
                .contains("cannot write " + out.resolve("results.json"), "cannot write " + out.resolve("summary.md"))
                .doesNotContain("Results: ");
        assertThat(out.resolve("junit.xml")).content().contains("forbidden outcome 2");
        assertThat(out.resolve("outcomes.csv")).content().contains("forbidden outcome 2");
    }

    @Test
    void withoutAFailureTheFileIsTheError() {
        assertThatThrownBy(() -> run("Wholesome", Duration.ofMillis(1)))
                .isInstanceOf(ResultsException.class)
                .hasMessageContaining("cannot write " + out.resolve("results.json"));
    }

    private Judgement run(String test, Duration budget) throws InterruptedException {
        RunRequest request = new RunRequest()
                .suite(Suites.compiled("faulty"))
                .filter(List.of(test))
                .method(Method.SAMPLE)
                .budget(budget)
                .out(out);
        return StressRun.run(request, new RunListener() {
            @Override
            public void started(Environment environment, Method method, int tests, Duration total, Duration needed) {
                for (String name : List.of("results.json", "summary.md")) {
                    assertThat(out.resolve(name).resolve("in the way").toFile().mkdirs())
                            .isTrue();
                }
            }
        });
    }
}
