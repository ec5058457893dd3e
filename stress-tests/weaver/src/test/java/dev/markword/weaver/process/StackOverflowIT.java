package dev.markword.weaver.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /** Loads so many classes that lock, that the blocks of {@code Main} call the engine's fast paths. */
    private static final String CROWD = """
            public class Crowd {
                public static void main(String[] args) throws Exception {
                    %s
                    Main.main(args);
                }
            }
            """.formatted("new Object() { synchronized void lock() {} };".repeat(20));

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws Exception {
        new Jvm(folder).compile(Map.of("Main", MAIN, "Crowd", CROWD));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Main", "Crowd"})
    void noLockStaysHeldAsBothCompilersComeIn(String program) throws Exception {
        noLockStaysHeld("-XX:TieredStopAtLevel=4", program);
    }

    @Tag("matrix")
    @ParameterizedTest
    @CsvSource({"-Xint, Main", "-Xint, Crowd", "-XX:TieredStopAtLevel=1, Main", "-XX:TieredStopAtLevel=1, Crowd"})
    void noLockStaysHeld(String compilers, String program) throws Exception {
        var ended = new Jvm(folder).run(Jvm.agent("include=Main:Crowd"), "-Xss400k", "-Xbatch", compilers, program);
        assertThat(ended.out()).as(ended.err()).isEqualTo("held 0, overflowed true, entered true");
    }
}
