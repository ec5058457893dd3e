package dev.markword.weaver.process;

import static dev.markword.weaver.process.Jvm.agent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.weaver.Shapes;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import org.jacoco.agent.rt.RT;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent as a user starts it. */
class LaunchIT {
    private static final String MAIN = """
            package app;

            public class Main {
                static class Names extends java.util.Vector<String> {}

                synchronized void touch() {}

                public static void main(String[] args) throws Exception {
                    if (args.length > 0 && args[0].equals("early")) {
                        Class.forName("other.Full");
                    }
                    Main main = new Main();
                    main.touch();
                    synchronized (main) {
                        main.wait(1);
                        System.out.print(dev.markword.weaver.Monitors.lockOf(main).map(lock -> lock.markWord().state()));
                    }
                    new Names();
                    if (args.length > 0) {
                        Class.forName("other.Full");
                    }
                }
            }
            """;
    private static final String ON_THE_ENGINE = "Optional[INFLATED]";

    private Jvm jvm;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        jvm = new Jvm(folder);
    }

    @Test
    void theJarHoldsOnlyThisProjectsPackages() throws Exception {
        try (JarFile jar = new JarFile(Jvm.AGENT_JAR)) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("META-INF/licenses/asm/LICENSE.txt")
                    .filteredOn(name -> name.endsWith(".class"))
                    .allMatch(name -> name.startsWith("dev/markword/"));
        }
    }

    @Test
    void aBadOptionStopsTheJvmWithOneLine() throws Exception {
        var ended = jvm.run(agent("include=app,colour=red\nblue"), "app.Main");
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.out() + ended.err()).hasLineCount(1).startsWith("markword-agent: unknown option 'colour=red");
        assertThat(jvm.run(agent("include=a"), agent("include=b"), "app.Main").err())
                .hasLineCount(1)
                .contains("given twice");
    }

    @Test
    void theRewriterIsKeptFromC2AndNoFileStays() throws Exception {
        jvm.compile(Map.of("Directives", """
                public class Directives {
                    public static void main(String[] args) throws Exception {
                        System.out.print(java.lang.management.ManagementFactory.getPlatformMBeanServer().invoke(
                                new javax.management.ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesPrint", null, null));
                    }
                }
                """));
        Path temporary = Files.createDirectory(jvm.folder().resolve("with a space"));
        assertThat(jvm.run("-Djava.io.tmpdir=" + temporary, agent("include=app"), "Directives")
                        .quietOutput())
                .contains("dev/markword/weaver/asm/");
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--limit-modules=java.instrument", "-Djava.io.tmpdir=out"})
    void itRunsWithNoWayToDirectTheCompiler(String flag) throws Exception {
        jvm.compile(Map.of("app/Main", MAIN));
        assertThat(jvm.run(flag, agent("include=app"), "app.Main").out()).isEqualTo(ON_THE_ENGINE);
    }

    @Test
    void aDebuggerIsWarnedOfInOneLine() throws Exception {
        jvm.compile(Map.of("app/Main", MAIN));
        String debugger = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0";
        var ended = jvm.run(debugger, agent("include=app"), "app.Main");
        assertThat(ended.out()).isEqualTo(ON_THE_ENGINE);
        assertThat(ended.err()).hasLineCount(1).startsWith("markword-agent: a debugger that drops a frame");
    }

    @Test
    @Tag("matrix")
    @EnabledForJreRange(minVersion = 25)
    void classesFromAnAotCacheStayWithTheJvmAndOneLineSaysSo() throws Exception {
        jvm.compile(Map.of("app/Main", """
                package app;

                public class Main {
                    public static synchronized void main(String[] args) {
                        Main.class.notify();
                        System.out.print(Thread.holdsLock(Main.class));
                    }
                }
                """));
        Path jar = jvm.folder().resolve("app.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", jvm.folder() + "/classes", ".");
        String path = "--class-path=" + jar;
        var trained = jvm.run(path, "--add-modules=java.instrument", "-XX:AOTCacheOutput=app.aot", "app.Main");
        assertThat(trained.exitCode()).as(trained.out()).isZero();

        var ended = jvm.run(path, "-XX:AOTCache=app.aot", agent("include=app"), "app.Main");
        assertThat(ended.out()).isEqualTo("true");
        assertThat(ended.err()).hasLineCount(1).contains("came from the AOT cache", "app.Main");
    }

    @Test
    void blocksThatKeepTheirObjectInNoOneLocalAreCompiled() throws Exception {
        jvm.compile(Map.of("app/Main", """
                package app;

                public class Main {
                    public static void main(String[] args) throws Exception {
                        for (String name : args) {
                            var run = Class.forName(name).getMethod("run", Object.class, Runnable.class, Object.class);
                            for (int i = 0; i < 1000; i++) {
                                run.invoke(null, i % 2 == 0 ? new Main() : new Object(), (Runnable) () -> {}, new Main());
                            }
                        }
                    }
                }
                """));
        Path classes = jvm.folder().resolve("classes");
        Files.write(classes.resolve("Cleared.class"), Shapes.clearedLocal("Cleared"));
        Files.write(classes.resolve("Overlapping.class"), Shapes.overlapping("Overlapping"));
        String log = jvm.run(
                        agent("include=app"),
                        "-Xbatch",
                        "-Xlog:monitormismatch=info,jit+compilation=debug",
                        "app.Main",
                        "Cleared",
                        "Overlapping")
                .quietOutput();
        assertThat(log).contains("Cleared::run");
        assertThat(log.lines().filter(line -> line.contains("Monitor mismatch")))
                .isNotEmpty()
                .allMatch(line -> line.contains("Overlapping::run"));
    }

    @Test
    void theReportSaysWhatWasWovenAndWhyNot() throws Exception {
        jvm.compile(Map.of("app/Main", MAIN));
        assertThat(jvm.run(agent("include=app:ap,report=the report.tsv"), "app.Main")
                        .quietOutput())
                .isEqualTo(ON_THE_ENGINE);
        assertThat(jvm.read("the report.tsv").lines().map(line -> line.replaceFirst("(\t[^\t]*){5}$", "")))
                .containsExactly(
                        "class\twoven\tbiases\trevocations\tbulk rebiases\tbulk revocations\tinflations\tnote",
                        "app.Main\tyes\t1\t1\t0\t0\t1\t",
                        "app.Main$Names\tno\t0\t0\t0\t0\t0\textends java.util.Vector, whose monitor the JDK may use",
                        "ap\tno\t0\t0\t0\t0\t0\tis in include, but names no class that was loaded");
    }

    @Test
    void theReportSaysThatAPrivateLockIsNotMeasured() throws Exception {
        jvm.compile(Map.of("Private", """
                public class Private {
                    static final Object LOCK = new Object();

                    public static void main(String[] args) {
                        synchronized (LOCK) {}
                    }
                }
                """));
        jvm.run(agent("include=Private,report=locks.tsv"), "Private").quietOutput();
        assertThat(jvm.readTable("locks.tsv").get(0).get("note")).endsWith("a plain Object is not measured");
    }

    @Test
    @EnabledForJreRange(maxVersion = 17)
    void aProgramThatInstallsASecurityManagerStillLocks() throws Exception {
        jvm.compile(Map.of("Guarded", """
                public class Guarded {
                    public static void main(String[] args) {
                        System.setSecurityManager(new SecurityManager());
                        for (Object lock : new Object[] {new Guarded(), new Object(), new java.sql.Date(0)}) {
                            synchronized (lock) {
                                System.out.print(Thread.holdsLock(lock));
                            }
                        }
                    }
                }
                """));
        assertThat(jvm.run(agent("include=Guarded"), "Guarded").out()).isEqualTo("truetruetrue");
    }

    @Test
    void theGuideShowsWhatItsExamplePrints() throws Exception {
        String guide = Files.readString(Path.of("../../docs/guide.md"));
        String[] parts =
                guide.substring(guide.indexOf("import dev.markword.weaver")).split("```\n", -1);
        jvm.compile(Map.of("Life", parts[0]));
        String serialOfTheMonitor = "0x\\w+ (?=\\(inflated)";
        assertThat(jvm.run(agent("include=Life"), "Life").quietOutput().replaceFirst(serialOfTheMonitor, ""))
                .isEqualTo(parts[4].replaceFirst(serialOfTheMonitor, ""));
    }

    /** Its name is that of a real library, and only looks like one of the JDK's. */
    @Test
    void aModuleIsWovenAlsoWhenItBringsTheEngine() throws Exception {
        String engine = System.getProperty("engine.jar");
        jvm.compile(
                Map.of("app/Main", MAIN, "module-info", "module java.mail {}"), "--add-reads", "java.mail=ALL-UNNAMED");
        for (String added : List.of("java.base", "dev.markword")) {
            assertThat(jvm.run(
                                    agent("include=app"),
                                    "--class-path=absent",
                                    "--module-path=classes" + File.pathSeparator + engine,
                                    "--add-modules=" + added,
                                    "--add-reads=java.mail=ALL-UNNAMED"
                                            + (added.equals("java.base") ? "" : "," + added),
                                    "--module=java.mail/app.Main")
                            .quietOutput())
                    .isEqualTo(ON_THE_ENGINE);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void jacocoCoversWovenCodeWhicheverComesFirst(boolean jacocoFirst) throws Exception {
        jvm.compile(Map.of("app/Main", MAIN));
        String jacoco = "-javaagent:" + Jvm.locationOf(RT.class);
        String weaver = agent("include=app");
        assertThat(jvm.run(jacocoFirst ? jacoco : weaver, jacocoFirst ? weaver : jacoco, "app.Main")
                        .quietOutput())
                .isEqualTo(ON_THE_ENGINE);
        var executed = new ExecFileLoader();
        executed.load(jvm.folder().resolve("jacoco.exec").toFile());
        var coverage = new CoverageBuilder();
        new Analyzer(executed.getExecutionDataStore(), coverage)
                .analyzeAll(jvm.folder().resolve("classes/app/Main.class").toFile());
        assertThat(coverage.getBundle("app").getMethodCounter().getMissedCount())
                .isZero();
    }

    @Test
    void aClassThatCannotDispatchNeverMeetsAWovenObject() throws Exception {
        jvm.compile(Map.of("app/Main", MAIN));
        Path other = Files.createDirectories(jvm.folder().resolve("classes/other"));
        Files.write(other.resolve("Full.class"), Shapes.block("other.Full", Shapes.LONGEST_METHOD - Shapes.BLOCK));

        var early = jvm.run(agent("include=app,report=report"), "app.Main", "early");
        assertThat(early.out()).isEqualTo("Optional.empty");
        assertThat(early.err()).hasLineCount(1).contains("other.Full", "all objects stay with the JVM");
        assertThat(jvm.read("report")).containsPattern("app.Main\tno\t.*other.Full cannot be rewritten");

        var late = jvm.run(agent("include=app"), "app.Main", "late");
        assertThat(late.out()).isEqualTo(ON_THE_ENGINE);
        assertThat(late.err()).contains("other.Full cannot be rewritten", "is refused", "ClassFormatError");
    }

    @Test
    @Timeout(120)
    void jstackShowsADeadlockBetweenTheEngineAndTheJvm() throws Exception {
        jvm.compile(Map.of("app/Main", """
                package app;

                public class Main {
                    static final java.util.concurrent.Phaser BOTH = new java.util.concurrent.Phaser(2);

                    static void take(Object first, Object second) {
                        synchronized (first) {
                            BOTH.arriveAndAwaitAdvance();
                            synchronized (second) {}
                        }
                    }

                    public static void main(String[] args) throws Exception {
                        Object woven = new Main();
                        Object plain = new Object();
                        new Thread(() -> take(woven, plain), "left").start();
                        new Thread(() -> take(plain, woven), "right").start();
                        while (java.lang.management.ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null) {
                            Thread.sleep(10);
                        }
                        System.out.print("stuck");
                    }
                }
                """));
        Process program = jvm.start(agent("include=app"), "app.Main");
        try {
            while (jvm.read("out").isEmpty()) {
                assertThat(program.isAlive()).as(jvm.read("err")).isTrue();
                Thread.sleep(20);
            }
            Process jstack = new ProcessBuilder(Jvm.tool("jstack"), String.valueOf(program.pid())).start();
            assertThat(jstack.inputReader().lines().reduce("", String::concat))
                    .contains("Found one Java-level deadlock", "dev.markword", "held by \"left\"", "held by \"right\"");
        } finally {
            program.destroyForcibly();
        }
    }
}
