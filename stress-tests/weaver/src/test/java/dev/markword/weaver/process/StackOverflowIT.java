package dev.markword.weaver.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Enters and leaves at every distance from the end of the stack. */
class StackOverflowIT {
    private static final String MAIN = """
            import dev.markword.MarkWordLock;
            import dev.markword.weaver.Monitors;

            public class Main {
                static int overflows;
                static int entries;
                static int mode;
                static final Main[] OBJECTS = new Main[600];

                synchronized void section() throws InterruptedException {
                    entries++;
                    if (mode == 1) {
                        notify();
                    } else if (mode == 2) {
                        Thread.currentThread().interrupt();
                        wait();
                    }
                }

                synchronized void recurse() {
                    recurse();
                }

                /** Returns how many frames it is from the end. */
                static int descend() {
                    int distance;
                    try {
                        distance = descend() + 1;
                    } catch (StackOverflowError e) {
                        distance = 0;
                    }
                    if (distance / 2 < OBJECTS.length) {
                        try {
                            OBJECTS[distance / 2].section();
                        } catch (StackOverflowError e) {
                            overflows++;
                        } catch (InterruptedException e) {
                            // It was only there to end the wait.
                        }
                    }
                    return distance;
                }

                public static void main(String[] args) throws Exception {
                    int held = 0;
                    for (int round = 0; round < 9; round++) {
                        mode = round % 3;
                        for (int i = 0; i < OBJECTS.length; i++) {
                            OBJECTS[i] = new Main();
                            if (round > 2 && i % 2 == 0) {
                                try {
                                    OBJECTS[i].section();
                                } catch (InterruptedException e) {
                                    // As above.
                                }
                            }
                        }
                        descend();
                        try {
                            OBJECTS[0].recurse();
                        } catch (StackOverflowError e) {
                            Thread.interrupted();
                        }
                        for (Main object : OBJECTS) {
                            held += Monitors.lockOf(object).orElseThrow().isLocked() ? 1 : 0;
                        }
                    }
                    System.out.print("held " + held + ", overflowed " + (overflows > 0) + ", entered " + (entries > 2000));
                }
            }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws Exception {
        new Jvm(folder).compile(Map.of("Main", MAIN));
    }

    @Test
    void noLockStaysHeldAsBothCompilersComeIn() throws Exception {
        noLockStaysHeld("-XX:TieredStopAtLevel=4");
    }

    @Tag("matrix")
    @ParameterizedTest
    @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1"})
    void noLockStaysHeld(String compilers) throws Exception {
        var ended = new Jvm(folder).run(Jvm.agent("include=Main"), "-Xss400k", "-Xbatch", compilers, "Main");
        assertThat(ended.out()).as(ended.err()).isEqualTo("held 0, overflowed true, entered true");
    }
}
