package dev.markword.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
    @TempDir
    Path root;

    @Test
    void aTestReadsAsIfTyped() {
        assertThat(named("Example").render())
                .contains("import java.util.concurrent.locks.ReentrantLock;")
                .endsWith("""
                @JCStressTest
                @Description("Is \\"it\\" so?")
                @Outcome(id = "\\\\d", expect = ACCEPTABLE, desc = "It is.")
                @State
                public class Example {
                    final ReentrantLock lock = new ReentrantLock();

                    @Actor
                    public void only(I_Result r) {
                        lock.lock();
                        try {
                            r.r1 = 1;
                        } finally {
                            lock.unlock();
                        }
                    }
                }
                """);
    }

    @Test
    void aSecondRunKeepsWhatIsCurrentAndDeletesWhatIsNot() throws IOException {
        Generator.write(List.of(named("Kept"), named("Dropped")), root);
        Path kept = root.resolve(named("Kept").path());
        Files.setLastModifiedTime(kept, FileTime.fromMillis(0));

        Generator.write(List.of(named("Kept")), root);

        assertThat(Files.getLastModifiedTime(kept).toMillis()).isZero();
        assertThat(root.resolve(named("Dropped").path())).doesNotExist();
    }

    @Test
    void twoRowsWithOneNameAreRefused() {
        assertThatThrownBy(() -> Generator.write(List.of(named("Twin"), named("Twin")), root))
                .hasMessageContaining("Twin.java");
    }

    private static TestSource named(String name) {
        return Guard.REENTRANT_LOCK
                .declare(new TestSource("jvm", name, "Is \"it\" so?"), 1, "")
                .result("I")
                .actor("only", Guard.REENTRANT_LOCK.around("r.r1 = 1;"))
                .acceptable("It is.", "\\d");
    }
}
