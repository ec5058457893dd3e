package dev.markword.suite;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Litmus;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.barrier.Revocation;
import dev.markword.suite.sample.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.runners.TestList;

/** What every test of the suite has to satisfy. The lock-contract tests have rules of their own. */
class SuiteRulesTest {
    private static final List<Class<?>> TESTS = TestList.tests().stream()
            .filter(name -> !name.startsWith("dev.markword.suite.contract."))
            .<Class<?>>map(name -> load(TestList.getInfo(name).binaryName()))
            .toList();
    private static final Map<Class<?>, String> CODE = TESTS.stream().collect(toMap(test -> test, Fingerprint::of));

    private static final Pattern USES_ENGINE = Pattern.compile(
            "dev/markword/(MarkWordLock|internal/|suite/sample/(Sample|PrivateLocks)|suite/transitions/)");
    private static final Pattern STARTS_BIASED = Pattern.compile("Start\\.(BIAS|EXPIRED|REVOKED|NEAR)");

    @Test
    void thereAreAtLeastFourHundred() {
        assertThat(TESTS).hasSizeGreaterThanOrEqualTo(400);
    }

    @Test
    void noTwoRunTheSameCodeOnTheSameState() {
        assertThat(sharing(CODE::get)).isEmpty();
    }

    @Test
    void renamingDoesNotMakeATestDifferent() {
        assertThat(Fingerprint.of(Original.class))
                .isEqualTo(Fingerprint.of(Renamed.class))
                .isNotEqualTo(Fingerprint.of(OnOtherState.class));
    }

    @Test
    void eachAsksAQuestionOfItsOwn() {
        Function<Class<?>, String> question =
                test -> test.getAnnotation(Description.class).value();
        assertThat(TESTS).allSatisfy(test -> assertThat(question.apply(test)).endsWith("?"));
        assertThat(sharing(question)).isEmpty();
    }

    @Test
    void everyOutcomeHasASentenceAndAForbiddenOneNamesItsRule() {
        assertThat(TESTS.stream().flatMap(SuiteRulesTest::outcomes)).allSatisfy(outcome -> {
            assertThat(outcome.desc()).matches("[A-Z].+\\.");
            if (outcome.expect() == Expect.FORBIDDEN) {
                assertThat(outcome.desc()).containsPattern("\\((JLS 17\\.\\d|[\\w.]+ contract)");
            }
        });
    }

    @Test
    void noTestAcceptsWhateverHappens() {
        assertThat(TESTS)
                .allSatisfy(test -> assertThat(outcomes(test))
                        .filteredOn(outcome -> outcome.expect() != Expect.FORBIDDEN)
                        .isNotEmpty()
                        .flatMap(outcome -> List.of(outcome.id()))
                        .noneMatch(id -> id.isEmpty() || id.contains(".*")));
    }

    @Test
    void everyEngineTestDeclaresItsPath() {
        assertThat(matching(USES_ENGINE))
                .hasSizeGreaterThan(300)
                .allMatch(test -> test.isAnnotationPresent(Reaches.class));
    }

    @Test
    void everyTestOfABiasRunsInBothModes() {
        assertThat(matching(STARTS_BIASED))
                .hasSizeGreaterThan(100)
                .filteredOn(test -> test.getNestHost() != Revocation.class) // the fenced mode uses no barrier
                .allSatisfy(test ->
                        assertThat(test.getAnnotation(Forks.class).value()).containsExactly("", Sample.FENCED));
    }

    @Test
    void eachLitmusCellHasOneTestWhichDeclaresItsReordering() {
        List<Class<?>> cells = TESTS.stream()
                .filter(test -> test.isAnnotationPresent(Litmus.class))
                .toList();
        assertThat(cells)
                .map(test -> test.getAnnotation(Litmus.class))
                .map(cell -> cell.shape() + " by " + cell.sync())
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(cells)
                .allSatisfy(test -> assertThat(outcomes(test))
                        .filteredOn(outcome -> List.of(outcome.id())
                                .contains(test.getAnnotation(Litmus.class).reordered()))
                        .singleElement()
                        .matches(outcome -> outcome.expect() != Expect.ACCEPTABLE));
    }

    @Test
    void everySourceIsShipped() {
        assertThat(TESTS)
                .map(test -> "/META-INF/markword/sources/"
                        + test.getNestHost().getName().replace('.', '/') + ".java")
                .allMatch(source -> SuiteRulesTest.class.getResource(source) != null);
    }

    @Test
    void theManualCountsEachFamilyRight() throws IOException {
        Map<String, Long> listed = Pattern.compile("(?m)^\\| `(\\w+)` \\| (\\d+) \\|")
                .matcher(Files.readString(Path.of("../../docs/suite.md")))
                .results()
                .collect(toMap(row -> row.group(1), row -> Long.valueOf(row.group(2))));
        assertThat(listed)
                .isEqualTo(TESTS.stream()
                        .collect(groupingBy(test -> test.getPackageName().replaceFirst(".*\\.", ""), counting())));
    }

    private static Stream<List<Class<?>>> sharing(Function<Class<?>, String> key) {
        return TESTS.stream().collect(groupingBy(key)).values().stream().filter(group -> group.size() > 1);
    }

    private static Stream<Class<?>> matching(Pattern code) {
        return TESTS.stream().filter(test -> code.matcher(CODE.get(test)).find());
    }

    private static Stream<Outcome> outcomes(Class<?> test) {
        return Stream.of(test.getAnnotationsByType(Outcome.class));
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, SuiteRulesTest.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    static class Original {
        int x;

        void writer() {
            x = 1;
        }

        int reader() {
            return x;
        }
    }

    static class Renamed {
        int data;

        int first() {
            return data;
        }

        void second() {
            data = 1;
        }
    }

    static class OnOtherState {
        volatile int x;

        void writer() {
            x = 1;
        }

        int reader() {
            return x;
        }
    }
}
