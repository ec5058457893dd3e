package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeIT {
    @TempDir
    Path folder;

    @BeforeEach
    void splitARun() throws IOException {
        shard("1.json", 1, run -> {});
        shard("2.json", 2, run -> {});
    }

    @Test
    void joinsShardsInAnyOrder() throws Exception {
        Shell.markword(folder, "merge", "2.json", "1.json", "--baseline", Recorded.FILE.toString())
                .exited(0);
        RunResults merged = ResultsFile.read(folder.resolve("results"));
        RunResults whole = ResultsFile.read(Recorded.FILE);
        assertThat(merged.tests()).containsExactlyInAnyOrderElementsOf(whole.tests());
        assertThat(merged.selection()).isEqualTo(whole.selection());
        assertThat(merged.environment()).isEqualTo(whole.environment());
    }

    @Test
    void aFailureInOneShardFailsTheWhole() throws Exception {
        shard(
                "2.json",
                2,
                run -> Recorded.test(run, 0)
                        .put("status", "error")
                        .put("reason", "hung")
                        .put("rerun", "markword run"));
        assertThat(merge("1.json", "2.json").exited(1).out()).containsSubsequence("hung", "Rerun: ", "FAILED");
    }

    @Test
    void anInterruptedShardIsNotGreenAnywhere() throws Exception {
        shard("2.json", 2, run -> run.withObjectProperty("run").put("ending", "interrupted"));
        merge("1.json", "2.json").exited(3);
        assertThat(folder.resolve("results/junit.xml")).content().contains("errors=\"1\"", "was interrupted");
    }

    @Test
    void keepsTheRegressionsThatTheShardsFound() throws Exception {
        Consumer<ObjectNode> regressed = run -> run.putObject("baseline")
                .putArray("findings")
                .addObject()
                .put("kind", "vanished")
                .put("test", "a.Gone");
        shard("1.json", 1, regressed);
        shard("2.json", 2, regressed);
        assertThat(merge("1.json", "2.json").exited(1).out()).containsOnlyOnce("REGRESSION vanished: a.Gone");
        assertThat(folder.resolve("results/junit.xml")).content().contains("failures=\"1\"");
        assertThat(folder.resolve("results/results.json")).content().contains("a.Gone");
    }

    @Test
    void refusesAMissingShard() throws Exception {
        assertRefused("missing shard 2/2", "1.json");
    }

    @Test
    void refusesADoubledShard() throws Exception {
        shard("copy.json", 1, run -> {});
        assertRefused("shard 1/2 is given twice", "1.json", "2.json", "copy.json");
    }

    @Test
    void refusesAShardFromAnotherJvm() throws Exception {
        shard("2.json", 2, run -> run.withObjectProperty("environment").put("javaVersion", "99"));
        assertRefused("mismatched shards: Java version", "1.json", "2.json");
    }

    @Test
    void refusesAShardOfAnotherSuite() throws Exception {
        shard("2.json", 2, run -> Recorded.test(run, 0).put("name", "a.Stranger"));
        assertRefused("mismatched shards: only the first selects", "1.json", "2.json");
    }

    @Test
    void refusesToOverwriteAShard() throws Exception {
        shard("results.json", 2, run -> {});
        Shell.markword(folder, "merge", "1.json", "results.json", "--out", ".").refused("would overwrite the shard");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    private void assertRefused(String complaint, String... shards) {
        merge(shards).refused(complaint);
        assertThat(folder.resolve("results")).doesNotExist();
    }

    private Shell merge(String... shards) {
        Stream<String> files =
                Stream.of(shards).map(shard -> folder.resolve(shard).toString());
        return Shell.inThisJvm(Stream.concat(Stream.of("merge", "--out=" + folder.resolve("results")), files)
                .toArray(String[]::new));
    }

    private void shard(String file, int index, Consumer<ObjectNode> change) throws IOException {
        Recorded.edited(folder.resolve(file), run -> {
            Recorded.shard(run, index, 2);
            change.accept(run);
        });
    }
}
