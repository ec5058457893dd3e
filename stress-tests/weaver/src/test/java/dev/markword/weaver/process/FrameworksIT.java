package dev.markword.weaver.process;

import static dev.markword.weaver.process.Jvm.agent;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Libraries that read and write every field of an object, and a compiler with blocks of its own. */
class FrameworksIT {
    private static final String LIBRARIES = System.getProperty("java.class.path");

    private Jvm jvm;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        jvm = new Jvm(folder);
    }

    @Test
    void mockitoInjectsNoMockIntoTheLock() throws Exception {
        assertThat(run("""
                import org.mockito.*;

                public class Main {
                    interface Wanted {}

                    interface Spare {}

                    static class Service {
                        Wanted wanted;

                        synchronized boolean isGuarded() {
                            notifyAll();
                            return dev.markword.weaver.Monitors.lockOf(this).orElseThrow().isHeldByCurrentThread();
                        }
                    }

                    @Mock Wanted wanted;
                    @Mock Spare spare;
                    @InjectMocks Service service;

                    public static void main(String[] args) {
                        Main test = new Main();
                        MockitoAnnotations.openMocks(test);
                        System.out.print((test.service.wanted == test.wanted) + " " + test.service.isGuarded());
                        synchronized (test.service) {
                            Service spy = Mockito.spy(test.service);
                            System.out.print(" " + Thread.holdsLock(spy) + " " + spy.isGuarded());
                        }
                    }
                }
                """)).isEqualTo("true true false true");
    }

    @Test
    void kryoAndXStreamSeeTheFieldsOfTheSourceAlone() throws Exception {
        assertThat(run("""
                import com.esotericsoftware.kryo.Kryo;
                import com.esotericsoftware.kryo.io.*;
                import com.thoughtworks.xstream.XStream;
                import com.thoughtworks.xstream.io.xml.DomDriver;

                public class Main {
                    private final Object lock = new Object();
                    int count;

                    synchronized int add() {
                        synchronized (lock) {
                            return ++count;
                        }
                    }

                    public static void main(String[] args) {
                        Main main = new Main();
                        main.add();
                        Kryo kryo = new Kryo();
                        kryo.setRegistrationRequired(false);
                        Output out = new Output(999);
                        kryo.writeObject(out, main);
                        System.out.print(kryo.readObject(new Input(out.toBytes()), Main.class).add() + " ");
                        synchronized (main) {
                            System.out.print(Thread.holdsLock(kryo.copy(main)) + " ");
                        }
                        System.out.print(new XStream(new DomDriver()).toXML(main).replaceAll("\\\\s", ""));
                    }
                }
                """)).isEqualTo("2 false <Main><lock/><count>1</count></Main>");
    }

    @Test
    @Tag("matrix")
    void clojuresLockingIsCompiled() throws Exception {
        var ended = jvm.run(
                agent("include=app"),
                "--class-path=" + LIBRARIES,
                "-Xbatch",
                "-Xlog:monitormismatch=info,jit+compilation=debug:file=log",
                "clojure.main",
                "-e",
                "(do (defn work [o] (locking o (Thread/holdsLock o))) (every? work (range 1 1000)))");
        assertThat(ended.quietOutput()).isEqualToIgnoringNewLines("true");
        assertThat(jvm.read("log")).contains("user$work::invokeStatic").doesNotContain("Monitor mismatch");
    }

    /** The libraries write warnings of their own to the error stream. */
    private String run(String main) throws Exception {
        jvm.compile(Map.of("Main", main), "-cp", LIBRARIES);
        var ended = jvm.run(agent("include=Main"), "--class-path=classes" + File.pathSeparator + LIBRARIES, "Main");
        assertThat(ended.exitCode()).as(ended.err()).isZero();
        return ended.out();
    }
}
