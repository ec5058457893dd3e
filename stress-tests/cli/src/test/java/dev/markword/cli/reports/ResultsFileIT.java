package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Old files open whole; bad ones, and bad places to write, are refused before anything is done. */
class ResultsFileIT {
    @TempDir
    Path folder;

    @Test
    void aFormatOneFileGivesAReport() throws Exception {
        Shell.markword(folder, "report", Recorded.FILE.toString(), "--out", "old.html")
                .exited(0);
        for (JsonNode test : Recorded.tree().get("tests")) {
            assertThat(folder.resolve("old.html"))
                    .content()
                    .contains(test.get("name").asText());
        }
    }

    @Test
    void aTruncatedBaselineStopsARunBeforeItStarts() throws Exception {
        Files.writeString(
                folder.resolve("cut.json"), Files.readString(Recorded.FILE).substring(0, 2000));
        Shell.markword(folder, "run", "--baseline", "cut.json").refused("cut.json is truncated");
        assertThat(folder.resolve("results/results.json")).doesNotExist();
    }

    @Test
    void aForeignFileIsRefused() throws Exception {
        Files.writeString(folder.resolve("junit.xml"), "<testsuites/>");
        Shell.markword(folder, "report", "junit.xml").refused("junit.xml is not a markword results file");
        assertThat(folder.resolve("junit.xml")).hasContent("<testsuites/>");
    }

    @Test
    void aNewerFormatIsRefused() throws Exception {
        String newer = Recorded.edited(folder.resolve("new.json"), run -> run.put("format", 2));
        Shell.markword(folder, "compare", Recorded.FILE.toString(), newer)
                .refused("new.json has the newer format 2", "upgrade");
    }

    @Test
    void anUnwritableFolderIsRefused() throws Exception {
        Files.createFile(folder.resolve("file"));
        Shell.markword(folder, "report", Recorded.FILE.toString(), "--out", "file/below")
                .refused("cannot write to the output folder file/below");
    }
}
