package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.RunResults;
import dev.markword.results.Verdict;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneCpuTest {
    /** The run ends when its only test has failed. */
    @Test
    void aLostUpdateIsFoundByExploring(@TempDir Path out) throws InterruptedException {
        RunRequest request = new RunRequest()
                .suite(Suites.compiled("racy"))
                .cpus(1)
                .budget(Duration.ofMinutes(4))
                .out(out);
        RunResults results = StressRun.run(request).results();

        assertThat(results.verdict()).isEqualTo(Verdict.FAILED);
        assertThat(results.tests().get(0).reason()).isEqualTo("forbidden outcome 1 under the memory model");
        assertThat(results.work()).contains("execution");
    }
}
