package dev.markword.cli.locks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.results.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * {@code make faulty-locks}: the whole contract on every specimen, with the budget that users are told to give. {@code
 * -Dlocks=REGEX} selects specimens, and {@code -Daimed} runs only the test that is meant to find each fault.
 */
class SpecimenSurvey {
    private static final Pattern SELECTED = Pattern.compile(System.getProperty("locks", ""));

    @TestFactory
    Stream<DynamicTest> correctLocksPass() {
        return selected(Specimen.CORRECT.keySet())
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    LockRun run = survey(name, "");
                    assertThat(run.exitCode()).as(run.console()).isZero();
                }));
    }

    @TestFactory
    Stream<DynamicTest> faultyLocksFail() {
        return selected(Specimen.FAULTY.keySet())
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    LockRun run = survey(
                            name,
                            Boolean.getBoolean("aimed")
                                    ? Specimen.FAULTY.get(name).foundBy()
                                    : "");
                    assertThat(run.exitCode()).as(name + "\n" + run.console()).isEqualTo(1);
                }));
    }

    private static Stream<String> selected(Collection<String> names) {
        return names.stream().filter(SELECTED.asPredicate());
    }

    private static LockRun survey(String name, String filter) throws IOException, InterruptedException {
        LockRun run = LockRun.ofSpecimen(
                name, Path.of("target", "specimens", name), "--budget=1m", "--fail-fast", "-t", filter);
        System.out.printf(
                Locale.ROOT,
                "%-48s exit %d in %4.1f s, %2d skipped, failed %s, error %s%n",
                name,
                run.exitCode(),
                run.took().toMillis() / 1000.0,
                run.names(Status.SKIPPED).size(),
                run.names(Status.FAILED),
                run.names(Status.ERROR));
        return run;
    }
}
