package dev.markword.explorer.progress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.search.Bound;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
    private static final Limits LIMITS = Limits.OF_THE_KIT;

    private final List<FakePeer> peers = new ArrayList<>();
    private final List<Bound> bounds = new ArrayList<>();
    private final FakePeer self = add(Bound.IDLE_TURNS);
    private Progress progress = new Progress(peers, bounds::add, LIMITS, false);

    private static final class FakePeer implements Progress.Peer {
        final Pace pace;
        boolean blocked;
        long deadline = Clock.NEVER;
        int turns;

        FakePeer(int patience) {
            pace = new Pace(patience);
        }

        @Override
        public Pace pace() {
            return pace;
        }

        @Override
        public boolean canRun(long now) {
            return !blocked || deadline <= now;
        }

        @Override
        public long deadline() {
            return deadline;
        }

        @Override
        public boolean hasShortTimeout() {
            return deadline <= LIMITS.stall();
        }
    }

    private FakePeer add(int patience) {
        FakePeer peer = new FakePeer(patience);
        peers.add(peer);
        return peer;
    }

    private FakePeer blockedUntil(long deadline) {
        FakePeer peer = add(Bound.IDLE_TURNS);
        peer.blocked = true;
        peer.deadline = deadline;
        return peer;
    }

    /** One turn of a loop that polls. */
    private Progress.Advice poll(FakePeer peer, boolean countsItsTurns) {
        peer.pace.sawNothingNew();
        return progress.turn(peer, 0, new Turn(++peer.turns, countsItsTurns, false));
    }

    /** Polls until the advice is to give up, or else answers {@code GO_ON}. */
    private Progress.Advice spin(int turns, boolean countsItsTurns) {
        for (int i = 0; i < turns; i++) {
            Progress.Advice advice = poll(self, countsItsTurns);
            if (advice != Progress.Advice.GO_ON && advice != Progress.Advice.MAKE_WAY) {
                return advice;
            }
        }
        return Progress.Advice.GO_ON;
    }

    /** One turn of a loop that counts towards its end. */
    private Progress.Advice work(int ownSteps) {
        return progress.turn(self, ownSteps, new Turn(0, false, false));
    }

    private long stepsAllowedOf(int steps) {
        return IntStream.range(0, steps).filter(unused -> progress.step()).count();
    }

    @ParameterizedTest
    @ValueSource(ints = {Bound.IDLE_TURNS, 40, 6000})
    void aSpinningThreadMakesWayWhenItsPatienceEnds(int patience) {
        FakePeer peer = add(patience);
        while (poll(peer, false) == Progress.Advice.GO_ON) {
            assertThat(peer.turns).isLessThan(patience);
        }
        assertThat(peer.turns).isEqualTo(patience);
    }

    @Test
    void aThreadThatChangesThingsAsItPollsMakesWayLaterAndIsNeverStuck() {
        List<Progress.Advice> advice = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            self.pace.sawNews();
            advice.add(poll(self, false));
        }
        assertThat(advice.indexOf(Progress.Advice.MAKE_WAY)).isBetween(10, 100);
        assertThat(new HashSet<>(advice)).containsOnly(Progress.Advice.GO_ON, Progress.Advice.MAKE_WAY);
    }

    @Test
    void aSpinnerIsStalledUntilSomethingChanges() {
        spin(Bound.IDLE_TURNS, false);
        assertThat(progress.isStalled(self)).isFalse();
        spin(1, false);
        assertThat(progress.isStalled(self)).isTrue();
        progress.changed();
        assertThat(progress.isStalled(self)).isFalse();
    }

    @Test
    void aLoopThatRepeatsItselfIsStuckOnceAMinuteHasPassed() {
        blockedUntil(Clock.NEVER);
        assertThat(spin(10_000, false)).isEqualTo(Progress.Advice.STUCK);
        assertThat(progress.clock.now()).isGreaterThanOrEqualTo(60 * Clock.SECOND);
        assertThat(progress.spinsForEver(self)).isTrue();
    }

    @Test
    void nobodyIsStuckAndNoTimePassesWhileAnotherThreadCanRun() {
        add(Bound.IDLE_TURNS);
        assertThat(spin(10_000, false)).isEqualTo(Progress.Advice.GO_ON);
        assertThat(progress.clock.now()).isZero();
    }

    @Test
    void aShortTimeoutExpiresAsSoonAsTheOnlyRunningThreadMakesWay() {
        FakePeer sleeper = blockedUntil(500 * Clock.MILLISECOND);
        spin(Bound.IDLE_TURNS, false);
        assertThat(progress.clock.now()).isEqualTo(sleeper.deadline);
        assertThat(bounds).isEmpty();
    }

    @Test
    void aLongTimeoutExpiresOnlyWhenTheSpinIsHopeless() {
        FakePeer sleeper = blockedUntil(30 * Clock.SECOND);
        spin(900, false);
        assertThat(progress.clock.now()).isLessThan(Clock.SECOND);
        assertThat(spin(10_000, false)).isEqualTo(Progress.Advice.GO_ON);
        assertThat(sleeper.canRun(progress.clock.now())).isTrue();
    }

    @Test
    void whenAllAreBlockedTheTimeoutsExpireInOrder() {
        self.blocked = true;
        blockedUntil(9);
        blockedUntil(5);
        for (long expected : new long[] {5, 9}) {
            assertThat(progress.expireNextTimeout(Clock.NEVER)).isTrue();
            assertThat(progress.clock.now()).isEqualTo(expected);
        }
        assertThat(progress.expireNextTimeout(Clock.NEVER)).isFalse();
    }

    @Test
    void aLoopThatCountsItsTurnsOnlySeemsStuck() {
        assertThat(spin(10_000, true)).isEqualTo(Progress.Advice.SEEMS_STUCK);
    }

    @Test
    void aThoroughExecutionTriesSuchALoopPastTwoToTheTwentiethTurnAndCountsNoSteps() {
        progress = new Progress(peers, bounds::add, LIMITS, true);
        blockedUntil(Clock.NEVER);
        assertThat(spin(1 << 20, true)).isEqualTo(Progress.Advice.GO_ON);
        assertThat(stepsAllowedOf(LIMITS.steps() + 1)).isEqualTo(LIMITS.steps() + 1);
        assertThat(spin(100_000, true)).isEqualTo(Progress.Advice.STUCK);
    }

    @Test
    void stepsCountFromTheSecondThreadOn() {
        assertThat(stepsAllowedOf(LIMITS.steps() + 1)).isEqualTo(LIMITS.steps() + 1);
        add(Bound.IDLE_TURNS);
        assertThat(stepsAllowedOf(LIMITS.steps() + 1)).isEqualTo(LIMITS.steps());
    }

    @Test
    void aLoopThatWorksIsEndedOnlyByTheLimitOfTurns() {
        int turns = 0;
        while (turns <= progress.turnLimit() && work(0) != Progress.Advice.TOO_MANY_TURNS) {
            turns++;
        }
        assertThat(turns).isEqualTo(progress.turnLimit());
        assertThat(progress.spinsForEver(self)).isFalse();
    }

    @Test
    void inALongExecutionThreadsTakeShortTurnsAndThatIsABound() {
        add(Bound.IDLE_TURNS);
        assertThat(work(1000)).isEqualTo(Progress.Advice.GO_ON);
        stepsAllowedOf(LIMITS.steps() / 4 + 1);
        assertThat(List.of(work(1000), work(1100), work(1300)))
                .containsExactly(Progress.Advice.MAKE_WAY, Progress.Advice.GO_ON, Progress.Advice.MAKE_WAY);
        assertThat(bounds).containsOnly(Bound.SHARES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inAVeryLongOneTheClockIsRushedWhichIsABoundIfATimeoutIsPending(boolean pending) {
        blockedUntil(pending ? 30 * Clock.SECOND : Clock.NEVER);
        stepsAllowedOf(LIMITS.steps() / 2 + 1);
        work(1000);
        assertThat(progress.clock.now()).isEqualTo(Clock.SECOND);
        assertThat(bounds.contains(Bound.RUSHED_CLOCK)).isEqualTo(pending);
    }
}
