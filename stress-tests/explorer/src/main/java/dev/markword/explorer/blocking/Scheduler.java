package dev.markword.explorer.blocking;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.progress.Clock;
import dev.markword.explorer.progress.Limits;
import dev.markword.explorer.progress.Progress;
import dev.markword.explorer.progress.Turn;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;
import dev.markword.explorer.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands the turn from thread to thread. There is no scheduling thread: before each step, the thread whose turn it is
 * works out who goes next, and mostly that is itself. Usually a thread keeps the turn until it blocks, ends or makes
 * way, and then the one that has waited longest gets it.
 *
 * <p>Once the execution is {@linkplain #halt halted}, each thread in turn is unwound by an {@link Abort}. The last to
 * end gives the turn back to the first carrier.
 */
public final class Scheduler implements Threads {
    /** The way out of a limit on memory. */
    public static final String MORE_MEMORY = "a larger heap raises it, as in --jvm-arg=-Xmx8g";

    private static final long LONG_WAIT = TimeUnit.MINUTES.toNanos(1);

    /** A short execution keeps every step, for its witness. */
    private static final int STEPS_ALWAYS_TAKEN = 1000;

    private static final int STEPS_BETWEEN_LOOKS_AT_MEMORY = 1 << 16;

    public final Decisions decisions;
    public final Clock clock;
    final Progress progress;
    final Journal journal;
    final List<Strand> strands = new ArrayList<>();
    private final StuckThreads stuck = new StuckThreads(this);
    private final Limits limits;
    private int steps;
    private int stepsToCut = Integer.MAX_VALUE;
    private Strand current;
    private boolean makingWay;
    private int live;

    /** The size of {@link #strands}, for each step to ask: the JDK's lists have hooks, which take time even when they are off. */
    private int started;

    private long handOffs;
    private boolean othersHaveEnded;
    private @Nullable Epilogue epilogue;
    private @Nullable Verdict halt;
    private boolean onlySeemsStuck;
    private boolean unwinds;

    /**
     * The calling thread, which is the first carrier, becomes the first strand.
     *
     * @param thorough as in {@link Progress}
     */
    @SuppressWarnings("NullAway.Init") // add() needs only what is set before it
    public Scheduler(Strategy strategy, Journal journal, String name, Limits limits, boolean thorough) {
        this.limits = limits;
        decisions = new Decisions(strategy);
        progress = new Progress(strands, this::meetInALongExecution, limits, thorough);
        clock = progress.clock;
        this.journal = journal;
        current = add(name, ((Carrier) Thread.currentThread()).baton, null);
    }

    public void cutAfter(int racingSteps) {
        stepsToCut = racingSteps;
    }

    public Strand current() {
        return current;
    }

    public List<Strand> strands() {
        return strands;
    }

    /** Whether there has been only one thread so far. */
    public boolean isSolo() {
        return started == 1;
    }

    /** Whether another thread has yet to end. */
    public boolean hasRivals() {
        return live > 1;
    }

    /** Whether the current thread has outlived the others in a long execution, and progress can do without its next step. */
    public boolean isAtWorkAlone() {
        return live == 1 && steps > STEPS_ALWAYS_TAKEN && progress.canSpareStep(current);
    }

    /** Whether the end of every other thread happens before the current thread's next step. */
    public boolean hasJoinedAll() {
        Strand self = current;
        for (; self.endsKnown < started; self.endsKnown++) {
            Strand other = strands.get(self.endsKnown);
            if (!other.equals(self) && !(other.done && self.observer.knowsAllOf(other.endView))) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is neither before the actors, nor after them with no other thread left. */
    public boolean isRacing() {
        return live > 1 || !(isSolo() || othersHaveEnded);
    }

    /** Changes for as long as the execution gets on. Another thread may ask. */
    public int pulse() {
        return progress.pulse();
    }

    /** Adds an actor, which knows what the current thread does. Its job ends by calling {@link #retire}. */
    public Strand addActor(String name, Carrier carrier, Runnable job) {
        carrier.job = job;
        return fork(name, carrier.baton, null);
    }

    Strand fork(String name, Baton baton, @Nullable Site startedAt) {
        if (strands.size() >= limits.threads()) {
            throw halt(Verdict.limit("the test starts more than the limit of " + limits.threads()
                    + " threads; --max-threads raises it"));
        } else if (strands.size() == Threads.FEW) {
            meet(Bound.CROWD);
        }
        Strand strand = add(name, baton, startedAt);
        strand.starter = current.index;
        strand.observer.acquire(current.observer.release());
        journal.note(current, null, null, "");
        journal.note(strand, null, null, "");
        return strand;
    }

    private Strand add(String name, Baton baton, @Nullable Site startedAt) {
        Strand strand = new Strand(strands.size(), name, baton, startedAt, decisions.strategy.patience());
        strands.add(strand);
        started++;
        live++;
        Hooks.readsMatter = !isSolo();
        progress.changed();
        return strand;
    }

    /** Returns when the current thread is to take this step. It then reports it as {@link #taking}. */
    public void arrive(Event event) {
        Strand self = current;
        self.next = event;
        self.steps++;
        event.idle = self.pace.idleTurns() >= Bound.IDLE_TURNS;
        if (!progress.step()) {
            throw endless(limits.steps() + " steps", "--max-steps raises it");
        } else if (live > 1 && --stepsToCut < 0) {
            throw halt(Verdict.CUT);
        } else if (++steps % STEPS_BETWEEN_LOOKS_AT_MEMORY == 0 && isShortOfMemory()) {
            throw endless("memory after " + steps + " steps", MORE_MEMORY);
        }
        spendAfterTest();
        if (self.wait == null && live == 1) {
            makingWay = false;
            return;
        }
        Strand next = pick();
        if (next != null && !next.equals(self)) {
            int caller = Hooks.caller;
            int via = Hooks.via;

            handTo(next);
            self.baton.await();
            Hooks.caller = caller;
            Hooks.via = via;
        }
        if (halt != null) {
            throw new Abort();
        }
    }

    public void taking(Event event) {
        current.lastTaken = event.time;
        if (!isSolo()) {
            decisions.strategy.taking(event, this);
        }
    }

    /** Both, for a step that has nothing to decide in between. */
    public void take(Event event) {
        arrive(event);
        taking(event);
    }

    /** Waits, and then takes the step. */
    void await(Strand.Wait wait, Event event) {
        Strand self = current;
        if (self.readLocks > 0) {
            throw needRealLocks();
        }
        self.wait = wait;
        self.waitsSince = clock.now();
        try {
            arrive(event);
            self.ranOutOfTime = wait.deadline() <= clock.now();
            taking(event);
        } finally {
            self.wait = null;
        }
    }

    /** The current thread waits for something that only the explorer knows of. That orders nothing. */
    public void awaitUnseen(BooleanSupplier until) {
        await(new Strand.Wait(null, null, until, Clock.NEVER), current.event(0, null, 0));
    }

    /** The current thread waits for these to end, and then knows what they did. */
    public void awaitEnd(List<Strand> others) {
        awaitUnseen(() -> {
            for (int i = 0; i < others.size(); i++) {
                if (!others.get(i).done) {
                    return false;
                }
            }
            return true;
        });
        othersHaveEnded = !others.isEmpty();
        for (Strand other : others) {
            current.observer.acquire(other.endView);
        }
        journal.note(current, null, null, "");
    }

    /** The current thread is the last, and knows all that the others did. So it is as if it had always been alone. */
    public void comeToRest() {
        Hooks.readsMatter = false;
        decisions.endSurprises();
    }

    /** Something has changed that another thread may be waiting to see. */
    public void changed() {
        progress.changed();
        current.pace.sawNews();
    }

    /** The current thread has come to the end of a turn of a loop. */
    public void turn(Turn turn) {
        Strand self = current;
        spendAfterTest();
        Progress.Advice advice = progress.turn(self, self.steps, turn);
        switch (advice) {
            case GO_ON -> {}
            case MAKE_WAY -> makeWay();
            case STUCK, SEEMS_STUCK -> {
                onlySeemsStuck = advice == Progress.Advice.SEEMS_STUCK;
                throw halt(verdictWhenStuck(Verdict.Kind.LIVELOCK));
            }
            case TOO_MANY_TURNS -> throw endless(progress.turnLimit() + " turns of loops", "--max-steps raises it");
        }
    }

    /** The current thread spins, and lets others go first. */
    void makeWay() {
        if (current.readLocks > 0) {
            throw needRealLocks();
        } else if (live > 1) {
            makingWay = true;
            decisions.strategy.makingWay(current.index);
            arrive(current.event(Site.NOWHERE.id, null, 0));
        }
    }

    /** The current thread fails. If it has waited in vain, the witness shows where the others stand. */
    public void noteWhoIsBlocked() {
        if (current.ranOutOfTime) {
            stuck.noteBlocked();
        }
    }

    /** Whether it was halted for a loop that a thorough execution might see the end of. */
    public boolean onlySeemsStuck() {
        return onlySeemsStuck;
    }

    /**
     * The test has its outcome. Threads that it started may still fail it.
     *
     * @param awaitsThreads whether it lasts as long as those that are no daemons
     */
    public void testIsOver(Verdict outcome, boolean awaitsThreads) {
        epilogue = new Epilogue(this, outcome, awaitsThreads);
    }

    private void spendAfterTest() {
        if (epilogue != null && !epilogue.allowsStep()) {
            throw halt(epilogue.end());
        }
    }

    private Verdict verdictWhenStuck(Verdict.Kind cause) {
        return epilogue == null || epilogue.isAwaited() || epilogue.hasLockCycle()
                ? stuck.verdict(cause)
                : epilogue.end();
    }

    /** The model keeps every step of an execution. */
    private static boolean isShortOfMemory() {
        Runtime jvm = Runtime.getRuntime();
        if (jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 4 * 3) {
            jvm.gc();
            return jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 2;
        }
        return false;
    }

    /** Ends the current thread's part, and passes the turn on. The first strand gets it back once all have ended. */
    public void retire() {
        Strand self = current;
        self.done = true;
        self.steps++;
        self.endView = self.observer.release();
        live--;
        progress.changed();
        if (self.readLocks > 0) {
            needRealLocks();
        }
        if (halt == null) {
            journal.note(self, null, null, "");
            if (epilogue != null && epilogue.leftOver() == null) {
                halt(epilogue.end());
            }
        }
        Strand next = halt == null && live > 0 ? pick() : null;
        next = next != null ? next : nextToUnwind();
        if (next.equals(self)) {
            return;
        }
        handTo(next);
        if (self.index == 0) {
            self.baton.await();
        }
    }

    /** For the end: whether it has cut off a thread that the test started, whose pool may count on it. */
    public boolean hasUnwoundThreads() {
        return unwinds;
    }

    /** How the execution has ended, or null while it runs. */
    public @Nullable Verdict halt() {
        return halt;
    }

    /** Ends the execution, unless it has been ended already. */
    public Abort halt(Verdict verdict) {
        if (halt == null) {
            halt = verdict;
            unwinds = epilogue == null || epilogue.leftOver() != null;
            for (Strand strand : strands) {
                if (strand.contends(clock.now()) && !verdict.is(Verdict.Kind.OBSTACLE)) {
                    decisions.strategy.leftOver(strand.next, this);
                }
            }
        }
        return new Abort();
    }

    /** Ends the execution, as the test may tell a primitive from the JDK's lock. */
    public Abort needRealLocks() {
        return halt(Verdict.NEEDS_REAL_LOCKS);
    }

    public Abort obstacle(String sentence) {
        return halt(Verdict.obstacle(sentence));
    }

    private Abort endless(String limit, String wayOut) {
        return halt(Verdict.limit("an execution met the limit of " + limit + ", with " + current.name + " at "
                + current.at.source() + "; " + wayOut));
    }

    /** Returns null if the execution has come to a halt instead. */
    private @Nullable Strand pick() {
        int next = choose();
        while (next < 0) {
            if (!expireNextTimeout()) {

                halt(verdictWhenStuck(Verdict.Kind.DEADLOCK));
                return null;
            }
            next = choose();
        }
        makingWay = false;
        return strands.get(next);
    }

    private boolean expireNextTimeout() {
        if (epilogue != null && !epilogue.isAwaited()) {
            return epilogue.expireNextTimeout();
        }
        return !onlyPolls() && progress.expireNextTimeout(Clock.NEVER);
    }

    /** Returns -1 if no thread can run. */
    private int choose() {
        if (started > Threads.FEW) {
            return chooseInCrowd();
        }
        long enabled = 0;
        for (int i = 0; i < started; i++) {
            enabled |= strands.get(i).canRun(clock.now()) ? 1L << i : 0;
        }
        return enabled == 0 ? -1 : decisions.thread(current, enabled, this);
    }

    private int chooseInCrowd() {
        int[] enabled = new int[live];
        int count = 0;
        Strand usual = null;
        for (Strand strand : strands) {
            if (strand.canRun(clock.now())) {
                enabled[count++] = strand.index;
                usual = usual == null || placeInLine(strand) < placeInLine(usual) ? strand : usual;
            }
        }
        return usual == null ? -1 : decisions.threadInCrowd(current, Arrays.copyOf(enabled, count), usual.index, this);
    }

    private long placeInLine(Strand strand) {
        return !strand.equals(current) ? strand.lastRan : makingWay ? Long.MAX_VALUE : -1;
    }

    /** Whether timeouts have kept threads going for longer than any test takes, and the test is not simply in one long wait. */
    private boolean onlyPolls() {
        return progress.hasPolledForTooLong()
                && strands.stream()
                        .noneMatch(strand -> strand.startedAt == null
                                && strand.deadline() != Clock.NEVER
                                && clock.now() - strand.waitsSince > LONG_WAIT);
    }

    private Strand nextToUnwind() {
        for (Strand strand : strands) {
            if (!strand.done) {

                return strand;
            }
        }
        return strands.get(0);
    }

    private void handTo(Strand next) {
        current.lastRan = ++handOffs;
        current = next;
        next.baton.pass();
    }

    @Override
    public int count() {
        return started;
    }

    @Override
    public long contending() {
        long contending = 0;
        for (Strand strand : strands) {
            contending |= strand.contends(clock.now()) && !strand.canRun(clock.now()) ? strand.bit() : 0;
        }
        return contending;
    }

    @Override
    public int usual(long among) {
        if ((among & current.bit()) != 0 && !makingWay) {
            return current.index;
        }
        Strand first = null;
        for (long rest = among; rest != 0; rest &= rest - 1) {
            Strand strand = strands.get(Long.numberOfTrailingZeros(rest));
            first = first == null || placeInLine(strand) < placeInLine(first) ? strand : first;
        }
        return Objects.requireNonNull(first).index;
    }

    @Override
    public Event next(int thread) {
        return strands.get(thread).next;
    }

    @Override
    public int steps(int thread) {
        return strands.get(thread).steps;
    }

    @Override
    public boolean isStalled(int thread) {
        return progress.isStalled(strands.get(thread));
    }

    @Override
    public boolean knows(int thread, int other, int time) {
        return strands.get(thread).observer.knows(other, time);
    }

    @Override
    public int heardOf(int thread, int other) {
        return strands.get(thread).observer.heardOf(other);
    }

    @Override
    public boolean waitsFor(int thread, int other, int time) {
        return strands.get(thread).causeOfWaking(clock.now()).knows(other, time);
    }

    @Override
    public void meet(Bound bound) {
        decisions.bounds.meet(bound);
    }

    @Override
    public boolean hasMet(Bound bound) {
        return decisions.bounds.has(bound);
    }

    /** Names the bound with the call or the line that the current thread is at. */
    public void meetHere(Bound bound) {
        if (!decisions.bounds.has(bound)) {
            decisions.bounds.meet(bound, current.place());
        }
    }

    /** Short turns leave nothing out if there is no other thread to take them. */
    private void meetInALongExecution(Bound bound) {
        if (bound != Bound.SHARES || live > 1) {
            meet(bound);
        }
    }
}
