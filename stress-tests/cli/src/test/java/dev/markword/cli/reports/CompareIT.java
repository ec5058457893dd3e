package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareIT {
    @TempDir
    Path folder;

    @Test
    void flagsEachKindOfRegression() throws Exception {
        Shell compare = compareWith(run -> {
            Recorded.test(run, 0).put("status", "error");
            Recorded.test(run, 1).put("status", "inconclusive").putObject("paths");
            Recorded.test(run, 2).findParents("expect").forEach(row -> ((ObjectNode) row).put("expect", "ACCEPTABLE"));
            run.withArrayProperty("tests").remove(3);
        });
        assertThat(compare.exited(1).out())
                .contains(
                        "REGRESSION new failure: " + name(0),
                        "REGRESSION path no longer reached: " + name(1),
                        "REGRESSION loosened expectation: " + name(2),
                        "REGRESSION vanished: " + name(3));
    }

    @Test
    void aShardWithShiftedFrequenciesPasses() throws Exception {
        Shell compare = compareWith(run -> {
            Recorded.shard(run, 1, 2);
            ObjectNode test = Recorded.test(run, 0);
            test.put("samples", 100 * test.get("samples").asLong());
        });
        assertThat(compare.exited(0).out())
                .contains("frequency shift: " + name(0), "No regression", "Left out by the selection or shard");
    }

    @Test
    void aTestThatNeverRanLeavesTheQuestionOpen() throws Exception {
        Shell compare = compareWith(
                run -> Recorded.test(run, 0).put("status", "inconclusive").put("samples", 0));
        assertThat(compare.exited(3).out()).contains("not judged: " + name(0));
    }

    @Test
    void allListsTheNotesBeyondTheFirstTen() throws Exception {
        Shell brief = compareWith(run -> {
            for (int i = 0; i < 12; i++) {
                run.withArrayProperty("tests")
                        .add(Recorded.test(run, 0).deepCopy().put("name", "a.New" + i));
            }
        });
        assertThat(brief.exited(0).out()).contains("new test: 2 more").doesNotContain("a.New11");
        Shell all = Shell.markword(folder, "compare", "--all", Recorded.FILE.toString(), "b.json");
        assertThat(all.exited(0).out()).contains("new test: a.New11").doesNotContain("2 more");
    }

    private Shell compareWith(Consumer<ObjectNode> change) throws Exception {
        return Shell.inThisJvm("compare", Recorded.FILE.toString(), Recorded.edited(folder.resolve("b.json"), change));
    }

    private static String name(int index) throws IOException {
        return Recorded.test(Recorded.tree(), index).get("name").asText();
    }
}
