package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LitmusIT {
    @TempDir
    Path folder;

    @Test
    void saysWhatEachOutcomeNeeds() throws Exception {
        KitProcess run = litmus("x = 1; y = 1; r1 = z", "z = 1; r2 = y; r3 = x", "--save=Both.java", "--budget=1s")
                .expectExit(0);
        assertThat(run.output())
                .containsPattern("r1, r2, r3 +Needs +Seen on this machine")
                .containsPattern("0, 0, 0 +store buffer ")
                .containsPattern("1, 1, 0 +reordering ")
                .containsPattern("1, 1, 1 +interleaving ");
        assertThat(folder.resolve("Both.java")).content().contains("public class Both {");
    }

    @Test
    @Tag("slow")
    void aSnippetThatDoesNotCompileGetsItsThreadAndPlace() throws Exception {
        assertThat(litmus("x = 1", "r1 = x.getRelease()").expectExit(2).output())
                .contains(
                        "thread 2 does not compile in 'r1 = x.getRelease();': cannot find symbol: method getRelease()");
    }

    private KitProcess litmus(String... words) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                KitProcess.JAVA,
                KitProcess.QUICK_START,
                "-jar",
                Path.of("target/markword.jar").toAbsolutePath().toString(),
                "litmus"));
        command.addAll(List.of(words));
        return new KitProcess(folder, command).await();
    }
}
