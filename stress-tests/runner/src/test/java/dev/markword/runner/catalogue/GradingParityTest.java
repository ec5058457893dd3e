package dev.markword.runner.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Grading;
import dev.markword.results.Outcome;
import dev.markword.runner.input.ClassPath;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/** Seeded tests go through jcstress's processor, and are then graded by its grader and by the kit's. */
class GradingParityTest {
    private static final int TESTS = 300;
    private static final List<String> OUTCOMES =
            List.of("0, 0", "0, 1", "1, 0", "1, 1", "1, 10", "-1, 0", "1.0", "100", "[01], 1");
    private static final List<String> PATTERNS = List.of("", "", ".*", "1, .*", ".*, 0", "1", "1, 1.?", "(?i)A|0, 0");

    private final Random random = new Random(1);
    private int descriptions;

    @Test
    @SuppressWarnings("unchecked")
    void everyOutcomeAndEveryTestGetsJcstresssGrade(@TempDir Path folder) throws Exception {
        process(folder);
        ClassPath list = new ClassPath(List.of(folder));
        List<TestEntry> tests = Catalogue.of(list).tests();
        Set<String> verdicts = new HashSet<>();
        try (URLClassLoader loader = list.then(ClassPath.ofThisJvm()).open()) {
            var jcstress = (BiFunction<String, Map<String, Long>, Map<String, String>>)
                    loader.loadClass(JcstressGrader.class.getName())
                            .getConstructor()
                            .newInstance();
            for (TestEntry test : tests) {
                for (int i = 0; i < 20; i++) {
                    Map<String, Long> counts = counts();
                    Map<String, String> grades = grades(test, counts);
                    assertThat(grades)
                            .as("%s on %s", test.declared(), counts)
                            .containsAllEntriesOf(jcstress.apply(test.name(), counts));
                    verdicts.add(grades.get(JcstressGrader.PASSED));
                }
            }
        }
        assertThat(tests).hasSize(TESTS);
        assertThat(verdicts).containsOnly("true", "false");
    }

    private static Map<String, String> grades(TestEntry test, Map<String, Long> counts) {
        Map<String, String> grades = new TreeMap<>();
        grades.put(
                JcstressGrader.PASSED,
                String.valueOf(Grading.fault(test.declared(), counts).isEmpty()));
        Grading.table(test.declared(), counts).forEach(row -> grades.put(row.id(), grade(row)));
        return grades;
    }

    /** jcstress calls an undeclared outcome forbidden, and the record keeps the two apart. Both fail. */
    private static String grade(Outcome row) {
        boolean declared = row.description().startsWith("#");
        return declared ? row.expect() + " " + row.description() : row.violation() ? "FORBIDDEN " : "allowed";
    }

    private Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        do {
            counts.put(any(OUTCOMES), 1L + random.nextInt(9));
        } while (random.nextBoolean());
        return counts;
    }

    private void process(Path folder) throws IOException {
        StringBuilder source = new StringBuilder(
                "package all; import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*; public class All {");
        for (int i = 0; i < TESTS; i++) {
            source.append("%s public static class M%d {}%n".formatted(annotations(), i));
            source.append(random.nextBoolean() ? "@JCStressMeta(M" + i + ".class)" : "");
            source.append("%s @JCStressTest @State public static class T%d { @Actor public void a(I_Result r) {} }%n"
                    .formatted(annotations(), i));
        }
        Path file = Files.writeString(folder.resolve("All.java"), source.append('}'));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:only",
                        "-processor",
                        JCStressTestProcessor.class.getName(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        folder.toString(),
                        file.toString());
        assertThat(status).isZero();
    }

    private String annotations() {
        return Stream.generate(this::annotation).limit(random.nextInt(5)).collect(Collectors.joining(" "));
    }

    private String annotation() {
        String ids = Stream.generate(() -> '"' + any(random.nextBoolean() ? OUTCOMES : PATTERNS) + '"')
                .limit(random.nextInt(3))
                .collect(Collectors.joining(", "));
        Expect expect = random.nextInt(30) == 0
                ? Expect.UNKNOWN
                : any(List.of(Expect.ACCEPTABLE, Expect.ACCEPTABLE_INTERESTING, Expect.FORBIDDEN));
        return "@Outcome(%s expect = Expect.%s, desc = \"#%d\")"
                .formatted(ids.isEmpty() ? "" : "id = {" + ids + "},", expect.name(), descriptions++);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
