package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.markword.results.Expectation;
import dev.markword.results.Outcome;
import dev.markword.results.ResultsFile;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick proof of {@code --lock}: a few correct locks, and a fault of each kind. {@link SpecimenSurvey} tries all. */
@Execution(ExecutionMode.CONCURRENT)
class LockContractIT {
    @TempDir
    Path out;

    public static final class AlwaysTheSame implements Supplier<Lock> {
        private final Lock lock = new ReentrantLock();

        @Override
        public Lock get() {
            return lock;
        }
    }

    public static final class WaitsWithGuava extends MinimalLock {
        private final AtomicBoolean held = new AtomicBoolean();

        @Override
        public void lock() {
            while (held.getAndSet(true)) {
                Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(1));
            }
        }

        @Override
        public void unlock() {
            held.set(false);
        }
    }

    @Test
    @Tag("matrix")
    void reentrantLockPassesEveryTest() throws Exception {
        LockRun run = LockRun.untilJudged("ReentrantLock", out, "--no-explore");

        assertPasses(run);
        assertThat(run.names(Status.PASSED)).hasSizeGreaterThanOrEqualTo(40);
        assertThat(run.names(Status.SKIPPED)).allMatch(name -> name.startsWith("Carriers"));
    }

    @Test
    void aSemaphoreMeetsTheContractOfPermits() throws Exception {
        theTypeOfTheClassChoosesTheContract("Semaphore.fair", "permits", 6);
    }

    @Tag("matrix")
    @ParameterizedTest
    @CsvSource({"StampedLock, readwrite, 14", "Striped.lazyWeak, keyed, 9"})
    void theTypeOfTheClassChoosesTheContract(String specimen, String contract, int tests) throws Exception {
        LockRun run = LockRun.untilJudged(specimen, out, "--no-explore", "-t", "contract\\.[a-z]|TwoArrive");
        assertPasses(run);
        assertThat(run.names(Status.SKIPPED)).allMatch(name -> name.endsWith("Downgrades"));
        assertThat(Stream.concat(run.names(Status.PASSED).stream(), run.names(Status.SKIPPED).stream()))
                .hasSize(tests + 1)
                .containsOnlyOnce("Exclusion.TwoArriveAtOnce")
                .allMatch(name -> name.startsWith(contract) || name.startsWith("Exclusion"));
    }

    @Test
    @Tag("matrix")
    void theWriteLockOfAReadWriteLockPassesEveryTest() throws Exception {
        LockRun run = LockRun.untilJudged("ReentrantReadWriteLock.write", out, "--no-explore");

        assertPasses(run);
        assertThat(run.names(Status.SKIPPED)).allMatch(name -> name.startsWith("Carriers"));
    }

    @Test
    @Tag("matrix")
    void stampedLockPassesWhatItOffers() throws Exception {
        LockRun run = LockRun.untilJudged("StampedLock.write", out, "--no-explore");

        assertPasses(run);
        assertThat(run.tests(Status.SKIPPED))
                .extracting(TestResult::reason)
                .anyMatch(reason -> reason.contains("not reentrant"))
                .anyMatch(reason -> reason.contains("no Conditions"));
        assertThat(run.names(Status.SKIPPED))
                .allMatch(name -> name.matches("(Carriers|Holds|Signals).*|.*(Await|Signal).*"));
    }

    @Test
    @Tag("slow")
    void aBareSpinLockIsProbedWithoutAHang() throws Exception {
        LockRun run = LockRun.untilJudged("ClhLock", out, "-t", "TwoArrive|OpensAt|TryLockInARace|WaitsOut");
        assertThat(run.exitCode()).as(run.console()).isZero();

        assertPasses(run);
        assertThat(run.names(Status.PASSED)).containsExactly("Exclusion.TwoArriveAtOnce");
        assertThat(run.names(Status.SKIPPED)).hasSize(3);
    }

    @Test
    void aLostInterruptIsAForbiddenOutcome() throws Exception {
        aFaultIsAForbiddenOutcome("MonitorLock.EMPTY_CATCH_BLOCK", "interrupt lost");
    }

    /** The last three are faults that a careless probe would take for a missing feature. */
    @Tag("matrix")
    @ParameterizedTest
    @CsvSource({
        "MonitorLock.IF_FOR_WHILE, two owners|threw IllegalMonitorStateException",
        "BiasedLock.REVOKER_IGNORES_THE_HOLDER, two owners",
        "ParkingLock.WAKING_DEQUEUES, stuck in",
        "ParkingLock.SIGNAL_SPENT_ON_LEAVER, stuck in",
        "ParkingLock.THIRD_HOLD_NOT_COUNTED, two owners|threw IllegalMonitorStateException",
        "ParkingLock.AWAIT_RESTORES_AT_MOST_TWO, two owners|threw IllegalMonitorStateException",
        "ParkingLock.TIMED_OUT_STAYS_QUEUED, stuck in",
        "WrappedLock.TIMED_WAITS_NINE_TENTHS, gave up early",
        "CachedLock.OWNER_KEEPS_ONLY_A_VIEW, two owners",
        "MonitorReadWriteLock.DOWNGRADE_NOT_COUNTED, reader beside writer",
        "Limiter.TIMEOUT_GIVES_ONE_BACK, too many inside",
        "CachingRegistry.EVICTS_THE_OLDEST, two owners",
        "ParkingLock.TRY_LOCK_NOT_REENTRANT, owner refused",
        "WrappedLock.LOCK_NOT_REENTRANT, stuck in lock",
        "WrappedLock.CONDITION_IS_NULL, threw NullPointerException"
    })
    void aFaultIsAForbiddenOutcome(String specimen, String outcome) throws Exception {
        String test = Specimen.FAULTY.get(specimen).foundBy();
        LockRun run = LockRun.ofSpecimen(specimen, out, "--no-explore", "-t", test);

        assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
        assertThat(run.names(Status.FAILED)).containsExactly(test);
        assertThat(run.tests(Status.FAILED).get(0).outcomes())
                .filteredOn(Outcome::violation)
                .isNotEmpty()
                .allMatch(
                        row -> row.expect() == Expectation.FORBIDDEN && row.id().matches("(" + outcome + ").*"));
    }

    /** No sample on x86-64 shows it. */
    @Test
    void anOpaqueUnlockIsFoundByExploring() throws Exception {
        String specimen = "SpinLock.OPAQUE_UNLOCK";
        assertHasAWitness(
                specimen,
                LockRun.ofSpecimen(
                        specimen,
                        out,
                        "--fail-fast",
                        "-t",
                        Specimen.FAULTY.get(specimen).foundBy()));
    }

    /** No sample on x86-64 shows the first two, and few show the last. */
    @Tag("matrix")
    @ParameterizedTest
    @ValueSource(
            strings = {"TicketLock.OPAQUE_WAIT", "ClhLock.SWAP_DOES_NOT_RELEASE", "ParkingLock.NO_FENCE_AFTER_RELEASE"})
    void anAccessThatIsTooWeakIsFoundByExploring(String specimen) throws Exception {
        assertHasAWitness(
                specimen,
                LockRun.explored(
                        specimen,
                        out,
                        "--fail-fast",
                        "-t",
                        Specimen.FAULTY.get(specimen).foundBy()));
    }

    private static void assertHasAWitness(String specimen, LockRun run) {
        String test = Specimen.FAULTY.get(specimen).foundBy();
        assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
        // A missing fence loses a wake-up, and a deadlock is an error.
        Status status = specimen.contains("NO_FENCE") ? Status.ERROR : Status.FAILED;
        assertThat(run.names(status)).as(run.console()).containsExactly(test);
        assertThat(run.tests(status).get(0).witnesses()).anyMatch(Witness::fails);
    }

    @Test
    void aLeakedPermitIsReportedAsWhatWasSeenAndInTheUsersFrame() throws Exception {
        LockRun run =
                LockRun.ofSpecimen("Limiter.REFUSAL_KEEPS_A_PERMIT", out, "--no-explore", "-t", "NoTimeMeansNoWait");
        TestResult test = run.tests(Status.FAILED).get(0);
        assertThat(test.outcomes())
                .filteredOn(Outcome::violation)
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.id()).matches("stuck in \\w+\\(TimedLock.java:\\d+\\), with the lock free");
                    assertThat(row.description()).contains("not given back").doesNotContain("zero");
                });
        assertThat(test.rerun()).contains("--permits 3");
    }

    @Test
    @Tag("slow")
    void aLibraryThatOnlyAWaiterNeedsIsMissingInput() throws Exception {
        LockRun run = LockRun.of(WaitsWithGuava.class, out, "-t", "SecondThreadFindsItBusy|TwoArrive");
        assertThat(run.exitCode()).as(run.console()).isEqualTo(2);
        assertThat(run.console()).contains(Uninterruptibles.class.getName(), "--class-path");
        assertThat(run.tests(Status.FAILED)).isEmpty();
    }

    @Test
    void aSupplierOfOneLockIsToldSo() throws Exception {
        LockRun run = LockRun.of(AlwaysTheSame.class, out, "-t", "StrayUnpark");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.console()).contains("same lock twice");
    }

    private static void assertPasses(LockRun run) {
        assertThat(ResultsFile.read(run.out()).tests())
                .as(run.console())
                .allMatch(test -> test.status() == Status.PASSED || test.status() == Status.SKIPPED);
    }
}
