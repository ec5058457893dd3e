package dev.markword.runner.exploring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.input.Scratch;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A JVM goes by the last of these flags, and those of exploring end its command line. */
class ProcessorCountTest {
    private static final String FLAG = "-XX:ActiveProcessorCount=";

    @Test
    void exploredCodeIsToldOfFourProcessors() {
        assertThat(counts(List.of("-ea"))).containsExactly(FLAG + 4);
    }

    @Test
    void theUsersCountWins() {
        assertThat(counts(List.of(FLAG + 7, "-ea"))).last().isEqualTo(FLAG + 7);
    }

    private static List<String> counts(List<String> users) {
        try (Scratch scratch = new Scratch()) {
            return ExploringJvms.flags(scratch, users).stream()
                    .filter(flag -> flag.startsWith(FLAG))
                    .toList();
        }
    }
}
