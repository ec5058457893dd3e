package dev.markword.cli.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.runner.results.Expectation;
import dev.markword.runner.results.Outcome;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import java.nio.file.Path;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A quick proof of {@code --lock}: a few correct locks, and a fault of each kind. {@link SpecimenSurvey} tries all. */
@Tag("slow")
class LockContractIT {
    private static final String BUDGET = "--budget=14s";

    @TempDir
    Path out;

    public static final class AlwaysTheSame implements Supplier<Lock> {
        private final Lock lock = new ReentrantLock();

        @Override
        public Lock get() {
            return lock;
        }
    }

    @Test
    void reentrantLockPassesEveryTest() throws Exception {
        LockRun run = LockRun.of(ReentrantLock.class, out, BUDGET);

        assertPasses(run);
        assertThat(run.names(Status.PASSED)).hasSizeGreaterThanOrEqualTo(40);
        assertThat(run.names(Status.SKIPPED)).isEmpty();
    }

    @Test
    void theWriteLockOfAReadWriteLockPassesEveryTest() throws Exception {
        LockRun run = LockRun.ofSpecimen("ReentrantReadWriteLock.write", out, BUDGET);

        assertPasses(run);
        assertThat(run.names(Status.SKIPPED)).isEmpty();
    }

    @Test
    void stampedLockPassesWhatItOffers() throws Exception {
        LockRun run = LockRun.ofSpecimen("StampedLock.write", out, BUDGET);

        assertPasses(run);
        assertThat(run.tests(Status.SKIPPED))
                .extracting(TestResult::reason)
                .anyMatch(reason -> reason.contains("not reentrant"))
                .anyMatch(reason -> reason.contains("no Conditions"));
        assertThat(run.names(Status.SKIPPED))
                .allMatch(name -> name.matches("Holds.*|Signals.*|Interrupts.*(Await|Signal).*"));
    }

    @Test
    void aBareSpinLockIsProbedWithoutAHang() throws Exception {
        LockRun run =
                LockRun.ofSpecimen("ClhLock", out, "--budget=10s", "-t", "TwoArrive|OpensAt|TryLockInARace|WaitsOut");

        assertPasses(run);
        assertThat(run.names(Status.PASSED)).containsExactly("Exclusion.TwoArriveAtOnce");
        assertThat(run.names(Status.SKIPPED)).hasSize(3);
    }

    /** The last three are faults that a careless probe would take for a missing feature. */
    @ParameterizedTest
    @CsvSource({
        "MonitorLock.IF_FOR_WHILE, two owners|threw IllegalMonitorStateException",
        "BiasedLock.REVOKER_IGNORES_THE_HOLDER, two owners",
        "ParkingLock.WAKING_DEQUEUES, stuck in",
        "ParkingLock.SIGNAL_SPENT_ON_LEAVER, stuck in",
        "ParkingLock.THIRD_HOLD_NOT_COUNTED, two owners|threw IllegalMonitorStateException",
        "ParkingLock.AWAIT_RESTORES_AT_MOST_TWO, two owners|threw IllegalMonitorStateException",
        "MonitorLock.EMPTY_CATCH_BLOCK, interrupt lost",
        "ParkingLock.TIMED_OUT_STAYS_QUEUED, stuck in",
        "WrappedLock.TIMED_WAITS_NINE_TENTHS, gave up early",
        "ParkingLock.TRY_LOCK_NOT_REENTRANT, owner refused",
        "WrappedLock.LOCK_NOT_REENTRANT, stuck in lock",
        "WrappedLock.CONDITION_IS_NULL, threw NullPointerException"
    })
    void aFaultIsAForbiddenOutcome(String specimen, String outcome) throws Exception {
        String test = Specimen.FAULTY.get(specimen).foundBy();
        LockRun run = LockRun.ofSpecimen(specimen, out, "--budget=1m", "-t", test);

        assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
        assertThat(run.names(Status.FAILED)).containsExactly(test);
        assertThat(run.tests(Status.FAILED).get(0).outcomes())
                .filteredOn(Outcome::violation)
                .isNotEmpty()
                .allMatch(
                        row -> row.expect() == Expectation.FORBIDDEN && row.id().matches("(" + outcome + ").*"));
    }

    @Test
    void aSupplierOfOneLockIsToldSo() throws Exception {
        LockRun run = LockRun.of(AlwaysTheSame.class, out, "-t", "StrayUnpark");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.console()).contains("same lock twice");
    }

    /** These budgets are far below the advised minute, so a busy machine may not get to every test. */
    private static void assertPasses(LockRun run) {
        assertThat(run.exitCode()).as(run.console()).isIn(0, 3);
        assertThat(run.tests(Status.INCONCLUSIVE))
                .allMatch(test -> test.reason().contains("budget"));
        assumeTrue(run.exitCode() == 0, "no false alarm, but the machine was too busy to run every test in the budget");
    }
}
