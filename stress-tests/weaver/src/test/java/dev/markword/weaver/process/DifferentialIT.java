package dev.markword.weaver.process;

import static dev.markword.weaver.process.Jvm.agent;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jacoco.agent.rt.RT;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Runs random programs with the agent and without, and compares their traces. For others than the usual ones, give
 * {@code -Dweaver.seed=N} and {@code -Dweaver.programs=N}.
 */
class DifferentialIT {
    private static final long SEED = Long.getLong("weaver.seed", 1);
    private static final int PROGRAMS = Integer.getInteger("weaver.programs", 24);

    private static final String PROGRAM =
            "package run; public interface Program { long run(Object a, Object b, int n) throws Exception; }";

    /** Two threads take turns, so that locks are biased, revoked and thin, and one that stays held stops the run. */
    private static final String TRACE = """
            package run;

            import java.util.concurrent.*;

            public class Trace {
                static final StringBuilder LINE = new StringBuilder();
                static Object[] objects;

                public static Object pick(int n) {
                    return objects[n % objects.length];
                }

                public static void note(boolean fact) {
                    LINE.append(fact ? 'T' : 'F');
                }

                public static void held(Object self, Object type) {
                    note(Thread.holdsLock(self));
                    note(Thread.holdsLock(type));
                    for (Object object : objects) {
                        note(object != null && Thread.holdsLock(object));
                    }
                }

                public static void caught(Throwable thrown) {
                    LINE.append(' ').append(thrown instanceof NullPointerException ? "NPE" : thrown.toString());
                    for (StackTraceElement frame : thrown.getStackTrace()) {
                        if (frame.getClassName().contains(".P")) {
                            LINE.append(':').append(frame.getLineNumber());
                        }
                    }
                    note(Thread.interrupted());
                }

                static Program create(int index) throws Exception {
                    String name = (index % 4 == 3 ? "left" : "woven") + ".P" + index;
                    return (Program) Class.forName(name).getConstructor().newInstance();
                }

                public static void main(String[] args) throws Exception {
                    ExecutorService[] threads = {Executors.newSingleThreadExecutor(), Executors.newSingleThreadExecutor()};
                    int count = Integer.parseInt(args[0]);
                    for (int index = 0; index < count; index++) {
                        Program program = create(index);
                        Object next = create((index + 1) % count);
                        objects = new Object[] {program, next, new Object(), create(0), next.getClass(), program, null};
                        for (int call = 0; call < 28; call++) {
                            int n = call;
                            threads[call / 7 % 2].submit(() -> {
                                try {
                                    LINE.append(' ').append(program.run(pick(n), pick(n / 5), n));
                                } catch (Throwable thrown) {
                                    caught(thrown);
                                }
                                held(program, program.getClass());
                                note(Thread.interrupted());
                            }).get();
                        }
                        System.out.println("P" + index + LINE);
                        LINE.setLength(0);
                    }
                    System.exit(0);
                }
            }
            """;

    @Test
    @Tag("matrix")
    void tracesAreTheSame(@TempDir Path folder) throws Exception {
        Jvm jvm = new Jvm(folder);
        Map<String, String> sources = new HashMap<>(Map.of("run/Program", PROGRAM, "run/Trace", TRACE));
        for (int index = 0; index < PROGRAMS; index++) {
            sources.put(
                    packageOf(index) + "/P" + index,
                    RandomProgram.source(SEED * 1_000_003 + index, packageOf(index), "P" + index));
        }
        jvm.compile(sources);
        for (int index = 0; index < PROGRAMS; index += 3) {
            makeJava5(folder.resolve("classes/" + packageOf(index) + "/P" + index + ".class"));
        }
        String count = String.valueOf(PROGRAMS);
        List<String> expected =
                jvm.run("run.Trace", count).quietOutput().lines().toList();
        assertThat(String.join("", expected))
                .contains("NPE", "InterruptedException", "IllegalMonitorStateException", "IllegalArgumentException");

        String weaver = agent("include=woven,report=report");
        assertThat(jvm.run(weaver, "run.Trace", count).quietOutput().lines()).containsExactlyElementsOf(expected);
        assertThat(jvm.read("report").lines().filter(line -> line.startsWith("woven.")))
                .allMatch(line -> line.contains("\tyes\t"))
                .filteredOn(line -> !line.contains("\tyes\t0\t"))
                .hasSizeGreaterThan(PROGRAMS / 2);

        String jacoco = "-javaagent:" + Jvm.locationOf(RT.class) + "=includes=woven.*:left.*";
        assertThat(jvm.run(jacoco, weaver, "run.Trace", count).quietOutput().lines())
                .containsExactlyElementsOf(expected);

        assertThat(unpairedMethods(jvm, weaver, expected)).isSubsetOf(unpairedMethods(jvm, "-Dno.agent", expected));
    }

    /** Compiles the methods early, and returns those that HotSpot gave up on because it could not pair their monitors. */
    private static List<String> unpairedMethods(Jvm jvm, String flag, List<String> expected) throws Exception {
        var ended = jvm.run(
                flag,
                "-Xbatch",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=CompileThresholdScaling,*.P*::m*,0.001",
                "-Xlog:monitormismatch=info:file=mismatches:none:filecount=0",
                "run.Trace",
                String.valueOf(PROGRAMS));
        assertThat(ended.quietOutput().lines()).containsExactlyElementsOf(expected);
        String log = jvm.read("mismatches");
        Files.delete(jvm.folder().resolve("mismatches"));
        return log.lines().map(line -> line.replaceFirst(": .*", "")).distinct().toList();
    }

    private static String packageOf(int index) {
        return index % 4 == 3 ? "left" : "woven";
    }

    private static void makeJava5(Path file) throws Exception {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor older = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public void visit(int version, int access, String name, String signature, String parent, String[] others) {
                super.visit(Opcodes.V1_5, access, name, signature, parent, others);
            }
        };
        new ClassReader(Files.readAllBytes(file)).accept(older, ClassReader.SKIP_FRAMES);
        Files.write(file, writer.toByteArray());
    }
}
