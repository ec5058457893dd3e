package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the templates' own commands in a local shell, on two tests. The test stands in for the CI system. */
@Tag("slow")
class CiTemplatesIT {
    private static final String CONTAINER = "/spec/template/spec/containers/0";

    @TempDir
    Path folder;

    private final List<String> tests = new ArrayList<>();
    private final Map<String, String> variables = new HashMap<>();

    @BeforeEach
    void chooseTwoTests() throws Exception {
        Files.copy(Shell.JAR, folder.resolve("markword.jar"));
        tests.addAll(Shell.markword(folder, "list", "-t", "\\.jvm\\.")
                .exited(0)
                .out()
                .lines()
                .limit(2)
                .toList());
        variables.put("FILTER", "^(" + String.join("|", tests) + ")$");
        variables.put("BUDGET", "3s");
    }

    @Test
    void theWorkflowShardsMergesAndReports() throws Exception {
        JsonNode jobs = template(".github/workflows/stress.yml").get("jobs");
        for (String axis : List.of("arch", "jdk")) {
            assertThat(jobs.at("/merge/strategy/matrix/" + axis))
                    .hasSize(2)
                    .isEqualTo(jobs.at("/shard/strategy/matrix/" + axis));
        }
        for (JsonNode shard : jobs.at("/shard/strategy/matrix/shard")) {
            variables.put("SHARD", shard.asText());
            run(step(jobs, "Stress"));
            passOnResults("shards");
        }
        run(step(jobs, "Merge"));
        variables.put("GITHUB_STEP_SUMMARY", "job page.md");
        run(step(jobs, "Summarize"));
        passOnResults("runs");
        run(step(jobs, "Report"));

        assertThat(folder.resolve("job page.md")).content().contains("2 tests: ");
        assertThat(folder.resolve("report/index.html")).content().contains(tests);
    }

    @Test
    void theIndexedJobShardsAndMerges() throws Exception {
        JsonNode job = template("docs/kubernetes/stress-job.yaml");
        assertThat(job.at("/spec/completionMode").asText()).isEqualTo("Indexed");
        int completions = job.at("/spec/completions").asInt();
        job.at(CONTAINER + "/env")
                .forEach(each -> variables.putIfAbsent(
                        each.get("name").asText(), each.get("value").asText()));
        // There are more shards than tests, so the spare ones must merge too.
        for (int index = 0; index < completions; index++) {
            variables.put("JOB_COMPLETION_INDEX", String.valueOf(index));
            run(job.at(CONTAINER + "/command/2").asText());
        }
        run(template("docs/kubernetes/merge-job.yaml")
                .at(CONTAINER + "/command/2")
                .asText());

        assertThat(ResultsFile.read(folder.resolve("results")).tests())
                .extracting(TestResult::name)
                .containsExactlyInAnyOrderElementsOf(tests);
    }

    /** What uploading an artifact and downloading it in the next job amount to. */
    private void passOnResults(String destination) throws IOException {
        Path artifact = Files.createTempDirectory(Files.createDirectories(folder.resolve(destination)), "artifact");
        Files.move(folder.resolve("results/results.json"), artifact.resolve("results.json"));
    }

    /** On a loaded machine the budget may not reach a test. That is inconclusive, and still merges. */
    private void run(String script) throws Exception {
        Shell command = Shell.script(folder, variables, script);
        assertThat(command.exitCode()).as(command.out() + command.err()).isIn(0, 3);
    }

    private static String step(JsonNode jobs, String name) {
        return jobs.findParents("run").stream()
                .filter(step -> step.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("run")
                .asText();
    }

    private static JsonNode template(String file) throws IOException {
        return new YAMLMapper().readTree(Shell.PROJECT.resolve(file).toFile());
    }

    @ParameterizedTest
    @CsvSource({"FAILED, true", "ERROR, true", "INCONCLUSIVE, false"})
    void aPodThatIsStartedAgainKeepsAFailure(Status found, boolean kept) throws Exception {
        RunResults recorded = ResultsFile.read(Recorded.FILE);
        RunResults before = new RunResults(
                recorded.environment(),
                recorded.selection(),
                recorded.run(),
                List.of(TestResult.builder("a.Rare", found).build()));
        Path shard = Runs.save(before, folder.resolve("shards/1"));
        variables.putAll(Map.of("JOB_COMPLETION_INDEX", "0", "SHARDS", "4"));
        Shell pod = Shell.script(
                folder,
                variables,
                template("docs/kubernetes/stress-job.yaml")
                        .at(CONTAINER + "/command/2")
                        .asText());
        assertThat(pod.exitCode() == 1).as(pod.out()).isEqualTo(kept);
        assertThat(ResultsFile.read(shard).equals(before)).isEqualTo(kept);
    }

    @Test
    void bothJobsPinOneImage() throws IOException {
        String image = template("docs/kubernetes/stress-job.yaml")
                .at(CONTAINER + "/image")
                .asText();
        assertThat(image)
                .containsPattern(":\\d+\\.\\d+\\.\\d+_\\d+-")
                .isEqualTo(template("docs/kubernetes/merge-job.yaml")
                        .at(CONTAINER + "/image")
                        .asText());
    }
}
