package dev.markword.weaver.process;

import static dev.markword.weaver.process.Jvm.agent;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that a second agent redefines while their objects live. */
class RedefinitionIT {
    private static final String TOOL = """
            package tool;

            import java.lang.instrument.*;

            public class Tool {
                static Instrumentation jvm;

                public static void premain(String options, Instrumentation given) {
                    jvm = given;
                }

                public static void redefine(Class<?> type, byte[] bytes) throws Exception {
                    jvm.redefineClasses(new ClassDefinition(type, bytes));
                }

                public static byte[] currentBytes(Class<?> type) throws Exception {
                    byte[][] seen = new byte[1][];
                    ClassFileTransformer reader = new ClassFileTransformer() {
                        public byte[] transform(
                                ClassLoader l, String n, Class<?> redefined, java.security.ProtectionDomain d, byte[] bytes) {
                            seen[0] = redefined == type ? bytes : seen[0];
                            return null;
                        }
                    };
                    jvm.addTransformer(reader, true);
                    jvm.retransformClasses(type);
                    jvm.removeTransformer(reader);
                    return seen[0];
                }

                /** For a caller that holds the lock. */
                public static void check(Object object) {
                    Thread rival = new Thread(() -> {
                        synchronized (object) {}
                    });
                    rival.start();
                    while (rival.getState() == Thread.State.RUNNABLE) {
                        Thread.yield();
                    }
                    object.notifyAll();
                    System.out.println("excludes " + rival.isAlive() + ", held " + Thread.holdsLock(object)
                            + ", on the engine " + dev.markword.weaver.Monitors.lockOf(object).isPresent());
                }
            }
            """;

    private static final String TICKER = """
            package app;

            public class Ticker implements java.io.Serializable {
                static class Quiet {}

                static class Child extends Ticker {
                    synchronized void tock() {}
                }

                synchronized void tick() {
                    %s
                }
            }
            """;

    /** Until the swap, nothing lets the object out of its method. The swap comes while it is locked. */
    private static final String HOT_SWAP = """
            package app;

            import java.nio.file.*;

            public class HotSwap {
                public static void main(String[] args) throws Exception {
                    Ticker ticker = new Ticker();
                    synchronized (ticker) {
                        tool.Tool.redefine(Ticker.class, Files.readAllBytes(Path.of("new/app/Ticker.class")));
                        ticker.tick();
                    }
                    ticker.tick();
                }
            }
            """;

    private static final String RECAPTURE = """
            package app;

            import tool.Tool;

            public class Recapture {
                public static void main(String[] args) throws Exception {
                    for (Object object : new Object[] {new Ticker(), new Ticker.Child(), new Ticker.Quiet()}) {
                        synchronized (object) {
                            for (Class<?> type : new Class<?>[] {object.getClass(), object.getClass(), Recapture.class}) {
                                Tool.redefine(type, Tool.currentBytes(type));
                            }
                            Tool.check(object);
                        }
                    }
                    new Ticker.Child().tick();
                }
            }
            """;

    private static final String SOUND = "excludes true, held true, on the engine true";

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws Exception {
        Jvm jvm = new Jvm(folder);
        jvm.compile(Map.of("tool/Tool", TOOL, "app/Ticker", TICKER.formatted("tool.Tool.check(this);")));
        Files.move(folder.resolve("classes"), folder.resolve("new"));
        jvm.compile(Map.of(
                "tool/Tool",
                TOOL,
                "app/Ticker",
                TICKER.formatted(""),
                "app/HotSwap",
                HOT_SWAP,
                "app/Recapture",
                RECAPTURE));
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version", "1.0",
                        "Premain-Class", "tool.Tool",
                        "Can-Redefine-Classes", "true",
                        "Can-Retransform-Classes", "true")
                .forEach(manifest.getMainAttributes()::putValue);
        new JarOutputStream(Files.newOutputStream(folder.resolve("tool.jar")), manifest).close();
    }

    @Test
    void anObjectThatNewCodePublishesHasOneOwner() throws Exception {
        assertThat(run("app.HotSwap").lines()).containsExactly(SOUND, SOUND);
    }

    @Test
    void aClassCanBeRedefinedWithItsOwnBytes() throws Exception {
        assertThat(run("app.Recapture").lines()).containsExactly(SOUND, SOUND, SOUND);
    }

    private static String run(String main) throws Exception {
        return new Jvm(folder)
                .run(agent("include=app"), "-javaagent:tool.jar", main)
                .quietOutput();
    }
}
