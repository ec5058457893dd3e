package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.results.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/**
 * {@code make faulty-locks}: the whole contract on every specimen, in half of the budget that users are told to give. {@code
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
                    assertThat(run.console())
                            .as("a test has failed, and not the kit")
                            .contains("FAILED: ");
                }));
    }

    @Test
    @EnabledForJreRange(minVersion = 21)
    void aSpinLockKeepsItsCarrier() throws Exception {
        assumeTrue(SELECTED.matcher("SpinLock").find());
        LockRun run = LockRun.of(
                Specimen.class,
                Path.of("target", "specimens", "carriers"),
                "--jvm-arg=-Dspecimen=SpinLock",
                "-t",
                "Carriers");
        assertThat(run.names(Status.FAILED)).as(run.console()).containsExactly("Carriers.MoreThreadsThanCarriers");
    }

    private static Stream<String> selected(Collection<String> names) {
        return names.stream().filter(SELECTED.asPredicate());
    }

    private static LockRun survey(String name, String filter) throws IOException, InterruptedException {
        LockRun run = LockRun.within("30s", name, Path.of("target", "specimens", name), "--fail-fast", "-t", filter);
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
