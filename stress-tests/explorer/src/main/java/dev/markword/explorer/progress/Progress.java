package dev.markword.explorer.progress;

import dev.markword.explorer.search.Bound;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Decides, at each turn of a loop, whether a thread goes on, makes way or is stuck, and lets time pass if nothing else can
 * help. It also holds an execution to its limits.
 *
 * <p>A loop that repeats itself exactly is endless for certain. One that counts its turns, or works on with a stale flag,
 * only seems so: it may help itself later. A <em>thorough</em> execution puts such a loop on trial for a million turns,
 * or if it works for 300,000 steps. Those count against no limit. It also lets threads work for half of the limit on steps
 * before it takes them to be polling.
 */
public final class Progress {
    /** From this step on, the threads of an execution that is not thorough are taken to be polling for time to pass. */
    static final int LONG_EXECUTION = 150_000;

    /** From this step on threads take short turns, so that the limit is met by an endless test, not an unfair schedule. */
    private static final int FAIR_FROM = LONG_EXECUTION / 2;

    private static final int LEAST_TURNS = 20_000_000;

    /** Each of these lets a second pass, so a loop that has a deadline has met it by the last. */
    private static final int LAST_CHANCES = 61;

    private static final int MOST_POLLS = 1000;
    private static final long LONGEST_POLLING = 600 * Clock.SECOND;

    /** Past both of the round numbers that a spin counts to: a million, and 2 to the 20th. */
    private static final int TRIAL_TURNS = 1_100_000;

    private static final int TRIAL_STEPS = 1_200_000;
    private static final int TRIAL_STEPS_AT_WORK = 300_000;

    /** A thread, as far as it matters here. */
    public interface Peer {
        Pace pace();

        boolean canRun(long now);

        /** When its wait times out, or {@link Clock#NEVER}. */
        long deadline();

        boolean hasShortTimeout();
    }

    public enum Advice {
        GO_ON,
        MAKE_WAY,
        /** No thread will ever get on. */
        STUCK,
        /** The same, as far as can be told without a thorough execution. */
        SEEMS_STUCK,
        TOO_MANY_TURNS
    }

    public final Clock clock;
    private final Limits limits;
    private final List<? extends Peer> peers;
    private final Consumer<Bound> bounds;
    private final boolean thorough;
    private int steps;
    private long turns;
    private int pulse;

    /** Changes whenever any thread changes anything. */
    private int epoch;

    private int epochOfChances;
    private int chances;
    private int polls;
    private long waited;
    private int hoistedSeconds;
    private boolean onTrial;
    private int trialTurns;
    private int trialSteps;

    /** The list grows as threads start. */
    public Progress(List<? extends Peer> peers, Consumer<Bound> bounds, Limits limits, boolean thorough) {
        this.limits = limits;
        clock = new Clock(limits);
        this.peers = peers;
        this.bounds = bounds;
        this.thorough = thorough;
    }

    /** Changes for as long as the execution gets on. Another thread may ask. */
    public int pulse() {
        return pulse;
    }

    /** Counts a step, and returns whether it is within the limit. The steps before a second thread starts are free. */
    public boolean step() {
        pulse++;
        if (onTrial) {
            trialSteps++;
        } else if (peers.size() > 1) {
            steps++;
        }
        return steps <= limits.steps();
    }

    /** Whether an access can go without a step, as nothing suggests that its thread spins. */
    public boolean canSpareStep(Peer peer) {
        pulse++;
        return peer.pace().isBeyondSuspicion();
    }

    /** A set-up may take many turns, which are no steps. */
    public long turnLimit() {
        return Math.max(LEAST_TURNS, 10L * limits.steps());
    }

    /** Something has changed that another thread may be waiting to see. */
    public void changed() {
        epoch++;
    }

    /** Whether the thread spins, and nothing has changed since it last made way. */
    public boolean isStalled(Peer peer) {
        return peer.pace().isStalled(epoch);
    }

    /** Whether the thread is one of those that make an execution stuck by spinning. */
    public boolean spinsForEver(Peer peer) {
        return peer.pace().isHopeless(epoch)
                || peer.pace().isEndlessByHoisting()
                || peer.pace().isLongIdle();
    }

    /** A thread, which has taken so many steps, has come to the end of a turn of a loop. */
    public Advice turn(Peer self, int ownSteps, Turn turn) {
        pulse++;
        if (onTrial) {
            trialTurns++;
        } else if (++turns > turnLimit()) {
            return Advice.TOO_MANY_TURNS;
        }
        boolean willing = self.pace().turn(turn, epoch);
        boolean hoisted = self.pace().isEndlessByHoisting() && nobodyCanHelp() && hasOutlivedDeadlines();

        if (hoisted && !onTrial) {
            return judge(self);
        } else if (!willing && !(steps > FAIR_FROM && self.pace().endsShare(turn.waiting() > 0, ownSteps))) {
            return Advice.GO_ON;
        }
        boolean hopeless = letTimePass(willing);
        if ((willing && hopeless && hasHadLastChance()) || hoisted) {
            return judge(self);
        }
        onTrial &= hopeless || self.pace().isLongIdle();
        if (!willing) {
            bounds.accept(Bound.SHARES);
        }
        return Advice.MAKE_WAY;
    }

    /** For when every thread is blocked. Returns whether there was a timeout before the given time. */
    public boolean expireNextTimeout(long before) {
        long deadline = nextDeadline();
        if (deadline < before) {
            polls++;
            waited += deadline - clock.now();
            clock.advanceTo(deadline);
        }
        return deadline < before;
    }

    /** Whether all threads have been blocked so often, and for so long in all, that the test has hung. */
    public boolean hasPolledForTooLong() {
        return polls > MOST_POLLS && waited > LONGEST_POLLING;
    }

    private Advice judge(Peer self) {
        if (allActive(peer -> peer.pace().repeatsItself(epoch))) {
            return Advice.STUCK;
        } else if (!thorough) {
            return Advice.SEEMS_STUCK;
        } else if (!onTrial) {
            onTrial = true;
            trialTurns = 0;
            trialSteps = 0;
        }
        int mostSteps = self.pace().isEndlessByHoisting() ? TRIAL_STEPS_AT_WORK : TRIAL_STEPS;
        return trialTurns > TRIAL_TURNS || trialSteps > mostSteps ? Advice.STUCK : Advice.MAKE_WAY;
    }

    private boolean hasHadLastChance() {
        if (epochOfChances != epoch) {
            epochOfChances = epoch;
            chances = 0;
        }
        return allActive(peer -> peer.pace().isHopeless(epoch)) && ++chances > LAST_CHANCES;
    }

    /** For a loop on a stale flag, which may have a deadline too. Lets a second pass. */
    private boolean hasOutlivedDeadlines() {
        clock.advanceTo(clock.now() + Clock.SECOND);
        return ++hoistedSeconds > LAST_CHANCES;
    }

    private boolean nobodyCanHelp() {
        return allActive(this::spinsForEver);
    }

    /** Of the threads that can run, now or after a timeout. */
    private boolean allActive(Predicate<Peer> holds) {
        for (Peer peer : peers) {
            if ((peer.canRun(clock.now()) || hasTimeout(peer)) && !holds.test(peer)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether only the clock can still help the threads that can run.
     *
     * @param willing the thread makes way because it has spun, and not because its share of the steps has ended
     */
    private boolean letTimePass(boolean willing) {
        boolean stalled = true;
        boolean hopeless = true;

        int running = 0;
        for (Peer peer : peers) {
            if (peer.canRun(clock.now())) {
                running++;
                stalled &= isStalled(peer);
                hopeless &= peer.pace().isHopeless(epoch);
            }
        }
        if (hopeless) {
            clock.advanceTo(clock.now() + Clock.SECOND);
        } else if (steps
                > (thorough
                        ? limits.steps() / 2
                        : Math.min(
                                LONG_EXECUTION,
                                limits.steps()
                                        / 2))) { // its threads are taken to be polling, whatever they change as they do
            rush(stalled);
        } else if (stalled || (running == 1 && (willing || !thorough))) {
            long deadline = nextDeadline();
            boolean expires = hasShortTimeout(deadline);
            if (expires && !willing && !stalled) {
                bounds.accept(Bound.RUSHED_CLOCK);
            }
            clock.advanceTo(expires ? deadline : clock.now() + (stalled ? Clock.MILLISECOND : 0));
        }
        return hopeless;
    }

    /** Lets a second pass. That may be early for a long timeout, and for a short one too while a thread is at work. */
    private void rush(boolean stalled) {
        if (peers.stream().anyMatch(peer -> hasTimeout(peer) && !(stalled && peer.hasShortTimeout()))) {
            bounds.accept(Bound.RUSHED_CLOCK);
        }
        clock.rush();
    }

    /** Whether the next timeout to expire was a short one from its start. */
    private boolean hasShortTimeout(long deadline) {
        return deadline != Clock.NEVER
                && peers.stream().anyMatch(peer -> peer.deadline() == deadline && peer.hasShortTimeout());
    }

    private long nextDeadline() {
        long next = Clock.NEVER;
        for (Peer peer : peers) {
            if (hasTimeout(peer)) {
                next = Math.min(next, peer.deadline());
            }
        }
        return next;
    }

    private boolean hasTimeout(Peer peer) {
        return peer.deadline() != Clock.NEVER && peer.deadline() > clock.now();
    }
}
