package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.markword.explorer.differential.Batch;
import dev.markword.explorer.differential.Comparison;
import dev.markword.explorer.differential.Explored;
import dev.markword.explorer.differential.Generator;
import dev.markword.explorer.differential.Program;
import dev.markword.explorer.differential.Report;
import dev.markword.explorer.differential.Sampler;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the explorer against the machine, on generated programs in everyday Java: whatever sampling sees, an exhausted
 * search must have seen. {@code -Ddifferential.programs=N} and {@code -Ddifferential.first=SEED} choose the programs.
 */
class DifferentialTest {
    private static final int PROGRAMS = Integer.getInteger("differential.programs", Generator.KINDS);
    private static final long FIRST = Long.getLong("differential.first", 0);

    private static final int MOST_EXECUTIONS = 600;
    private static final Duration SAMPLING = Duration.ofMillis(60);
    private static final int BATCH = 250;

    /** A share of fewer programs says nothing, and one seed must be able to pass alone. */
    private static final int FEWEST_FOR_SHARES = 20;

    @Test
    void anExhaustedSearchHasEveryOutcomeThatSamplingSees(@TempDir Path scratch) throws IOException {
        List<Comparison> all = new ArrayList<>();
        try {
            for (long from = FIRST; from < FIRST + PROGRAMS; from += BATCH) {
                List<Program> programs = LongStream.range(from, Math.min(from + BATCH, FIRST + PROGRAMS))
                        .mapToObj(Generator::program)
                        .toList();
                compareAll(programs, scratch.resolve("from" + from), all);
            }
        } finally {
            System.out.println(Report.of(all));
        }
        List<Comparison> exhausted =
                all.stream().filter(Comparison::isExhausted).toList();
        List<Comparison> wrong = exhausted.stream().filter(Comparison::misses).toList();
        if (!wrong.isEmpty()) {
            fail(wrong.size() + " exhausted searches miss an outcome that the machine gave\n\n"
                    + wrong.stream().map(Comparison::account).collect(Collectors.joining("\n")));
        }
        assertNotVacuous(all, exhausted);
    }

    @Test
    void everyTemplateCompiles(@TempDir Path scratch) throws IOException {
        Batch.compile(Generator.everyTemplate(), scratch);
    }

    /** How often actors overlap depends on the host's load, so that is printed and not asserted. */
    private static void assertNotVacuous(List<Comparison> all, List<Comparison> exhausted) {
        assertThat(all).isNotEmpty().noneMatch(one -> one.sampled().isEmpty());
        if (all.size() >= FEWEST_FOR_SHARES) {
            assertThat(exhausted.size()).as("exhausted searches").isGreaterThanOrEqualTo(all.size() * 2 / 5);
            assertThat(exhausted.stream()
                            .filter(one -> one.explored().outcomes().size() > 1)
                            .count())
                    .as("exhausted searches with several outcomes")
                    .isGreaterThanOrEqualTo(exhausted.size() / 2);
        }
    }

    /** Each batch has a JVM of its own, so that a program cannot spoil the one that other tests share. */
    private static void compareAll(List<Program> programs, Path folder, List<Comparison> into) throws IOException {
        Batch.compile(programs, folder);
        InExploringJvm.Fork fork = new InExploringJvm.Fork();
        try (URLClassLoader loader = Batch.loader(folder)) {
            for (Program program : programs) {
                into.add(compare(program, loader, folder, fork));
                if (Boolean.parseBoolean(fork.call(DifferentialTest.class, "isSpoilt", List.of()))) {
                    fork.close();
                    fork = new InExploringJvm.Fork();
                }
            }
        } finally {
            fork.close();
        }
    }

    private static Comparison compare(Program program, ClassLoader loader, Path folder, InExploringJvm.Fork fork) {
        try {
            String answer = fork.call(DifferentialTest.class, "search", List.of(folder, program.className()));
            Map<String, Long> sampled = Sampler.sample(loader.loadClass(program.className()), SAMPLING);
            return new Comparison(program, sampled, Explored.decode(answer));
        } catch (Exception | AssertionError e) {
            throw new AssertionError(program + " could not be run to its end\n" + program.reproduction(), e);
        }
    }

    /** Runs in the exploring JVM. */
    String search(String folder, String className) throws IOException, ClassNotFoundException {
        try (URLClassLoader loader = Batch.loader(Path.of(folder))) {
            return Explored.search(loader.loadClass(className), MOST_EXECUTIONS).encode();
        }
    }

    /** Runs in the exploring JVM. */
    boolean isSpoilt() {
        return Explorer.isSpoilt();
    }
}
