package dev.markword.specimens.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** {@code make faulty-objects}: every specimen, with the default budget. {@code -Dobjects=REGEX} selects some. */
class ObjectSurvey {
    static final Predicate<String> SELECTED =
            Pattern.compile(System.getProperty("objects", "")).asPredicate();

    @TestFactory
    Stream<DynamicTest> faultyObjectsFail() {
        return survey(Specimen.FAULTY.keySet(), "FAILED");
    }

    @TestFactory
    Stream<DynamicTest> correctObjectsPass() {
        return survey(Specimen.CORRECT.keySet(), "PASSED");
    }

    @TestFactory
    Stream<DynamicTest> librariesPass() {
        return survey(Libraries.ALL.keySet(), "PASSED");
    }

    private static Stream<DynamicTest> survey(Set<String> names, String verdict) {
        return names.stream()
                .filter(SELECTED)
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    Run run = Run.ofKit("run", name);
                    System.out.printf(Locale.ROOT, "%-48s %4.1f s  %s%n", name, run.seconds(), run.lastLine());
                    assertThat(run.lastLine()).as(run.console()).startsWith(verdict);
                }));
    }
}
