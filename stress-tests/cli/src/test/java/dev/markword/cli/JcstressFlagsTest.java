package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.ModeResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script for jcstress needs only another main class. */
class JcstressFlagsTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theFlagsThatHaveAnEffectHaveIt() throws Exception {
        KitProcess run = KitProcess.run(
                        folder,
                        "run",
                        "--suite",
                        Suites.compiled("settings"),
                        "-t",
                        "Properties",
                        "-tb",
                        "5s",
                        "--no-explore",
                        "-r",
                        "results",
                        "-c",
                        "1",
                        "-m",
                        "quick",
                        "-jvmArgsPrepend",
                        "-Done=\"a b\" -verbose:gc",
                        "-jvmArgs",
                        "-Dother=c --add-opens java.base/java.io=ALL-UNNAMED",
                        "--",
                        "--add-opens",
                        "java.base/java.lang=ALL-UNNAMED")
                .expectExit(3);
        assertThat(run.test("Properties").reason()).contains("on one CPU");

        assertThat(run.seen("Properties")).singleElement().asString().contains(" a b c ");
        assertThat(run.test("Properties").modes()).extracting(ModeResult::mode).containsExactly("default");
        assertThat(run.results().environment().cpus()).isEqualTo(1);
        assertThat(run.results().environment().jvmFlags())
                .endsWith("--add-opens=java.base/java.io=ALL-UNNAMED", "--add-opens=java.base/java.lang=ALL-UNNAMED");
    }

    @Test
    void eachOtherFlagGetsALineAndIsNotTakenForAFilter() throws Exception {
        List<String> lines = KitProcess.run(
                        folder,
                        "run",
                        "--suite",
                        Suites.compiled("ten"),
                        "-time",
                        "200",
                        "-iters=2",
                        "-f",
                        "1",
                        "-fsm",
                        "2",
                        "-strideSize",
                        "8",
                        "-strideCount",
                        "4",
                        "-spinStyle",
                        "HARD",
                        "-sc",
                        "false",
                        "-af",
                        "NONE",
                        "-pth",
                        "true",
                        "-hs",
                        "128",
                        "-t",
                        "LostUpdate",
                        "-t",
                        "Coherence",
                        "--exclude",
                        "Volatile",
                        "-l")
                .expectExit(0)
                .output()
                .lines()
                .toList();
        assertThat(lines)
                .filteredOn(line -> line.startsWith("markword: "))
                .hasSize(11)
                .anyMatch(line -> line.matches(".* -time .*--budget.*"));
        assertThat(lines)
                .filteredOn(line -> !line.startsWith("markword: "))
                .containsExactly("ten.Ten.Coherence", "ten.Ten.LostUpdate");
    }
}
