package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What earlier JVMs have left of the rewritten JDK changes no result. */
@Tag("matrix")
class InheritedJdkTest {
    @TempDir
    Path folder;

    @Test
    void anEmptyCacheAPartialOneAndAFullOneGiveTheSameWitnessesAndTokens() throws IOException {
        List<String> all = FixturesTest.faulty().toList();
        List<String> cold = failures(all, "full");
        assertThat(failures(all, "full")).isEqualTo(cold);

        assertThat(failures(all.subList(0, 1), "grown")).isEqualTo(cold.subList(0, 1));
        long before = sizeOf("grown");
        assertThat(failures(all, "grown")).isEqualTo(cold);
        assertThat(sizeOf("grown")).isGreaterThan(before);
        assertThat(failures(all, "grown")).isEqualTo(cold);
    }

    private List<String> failures(List<String> fixtures, String cache) throws IOException {
        boolean unused = folder.resolve(cache).toFile().mkdir();
        List<String> flags = Explorer.jvmFlags(folder).stream()
                .map(flag -> flag.startsWith("-javaagent:")
                        ? flag.substring(0, flag.indexOf('=') + 1) + folder.resolve(cache)
                        : flag)
                .toList();
        List<String> found = new ArrayList<>();
        try (InExploringJvm.Fork jvm = new InExploringJvm.Fork(flags)) {
            for (String name : fixtures) {
                found.add(jvm.call(OwnJvmTest.class, "find", List.of(name)));
            }
        }
        return found;
    }

    private long sizeOf(String cache) {
        return folder.resolve(cache).toFile().listFiles()[0].length();
    }
}
