package dev.markword.explorer.blocking;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    public static final int STEP_LIMIT = 300_000;
    private static final int TURN_LIMIT = 20_000_000;

    /** From this step on threads take short turns, so that the limit is met by an endless test, not an unfair schedule. */
    private static final int FAIR_FROM = STEP_LIMIT / 4;

    /** Others may block for real on a monitor that pins, so a holder that gets on keeps the turn for so many waiting turns. */
    private static final int PINNED_TURNS = 1000;

    public final Decisions decisions;
    public final Clock clock = new Clock();
    final Journal journal;
    final List<Strand> strands = new ArrayList<>();

    private final Stalls stalls = new Stalls(this);
    private Strand current;
    private boolean makingWay;
    private int live;
    private int steps;
    private int turns;
    private int progress;
    private boolean actorsHaveEnded;
    private boolean testIsOver;
    private @Nullable Halt halt;

    /** The calling thread, which is the first carrier, becomes the first strand. */
    @SuppressWarnings("NullAway.Init") // add() needs only what is set before it
    public Scheduler(Strategy strategy, Journal journal, String name) {
        decisions = new Decisions(strategy);
        this.journal = journal;
        current = add(name, ((Carrier) Thread.currentThread()).baton, null);
    }

    public Strand current() {
        return current;
    }

    public List<Strand> strands() {
        return strands;
    }

    /** Whether there has been only one thread so far. */
    public boolean isSolo() {
        return strands.size() == 1;
    }

    /** Whether another thread has yet to end. */
    public boolean hasRivals() {
        return live > 1;
    }

    /** Whether it is neither before the actors, nor after them with no other thread left. */
    public boolean isRacing() {
        return live > 1 || !(isSolo() || actorsHaveEnded);
    }

    /** Changes for as long as the execution gets on. Another thread may ask. */
    public int pulse() {
        return steps + turns;
    }

    /** Adds an actor, which knows what the current thread does. Its job ends by calling {@link #retire}. */
    public Strand addActor(String name, Carrier carrier, Runnable job) {
        carrier.job = job;
        return fork(name, carrier.baton, null);
    }

    Strand fork(String name, Baton baton, @Nullable Site startedAt) {
        if (strands.size() == Memory.THREADS) {
            throw obstacle("the test starts more than the limit of " + Memory.THREADS + " threads");
        }
        Strand strand = add(name, baton, startedAt);
        strand.observer.acquire(current.observer.release());
        journal.note(current, null, null, "");
        journal.note(strand, null, null, "");
        return strand;
    }

    private Strand add(String name, Baton baton, @Nullable Site startedAt) {
        Strand strand = new Strand(strands.size(), name, baton, startedAt, decisions.strategy.patience());
        strands.add(strand);
        live++;
        progress++;
        return strand;
    }

    /** Returns when the current thread is to take this step. It then reports it as {@link #taking}. */
    public void arrive(Event event) {
        Strand self = current;
        self.next = event;
        self.steps++;
        event.idle = self.spinning.idleTurns() >= Bound.IDLE_TURNS;
        if (++steps > STEP_LIMIT) {
            throw endless("the limit of " + STEP_LIMIT + " steps");
        }
        if (self.wait == null && (live == 1 || (self.pinned > 0 && !makingWay))) {
            makingWay = false;
            return;
        }
        Strand next = pick();
        if (next != null && !next.equals(self)) {
            int caller = Hooks.caller;
            int via = Hooks.via;
            Object held = self.baton.monitor;
            handTo(next);
            self.baton.await(held);
            Hooks.caller = caller;
            Hooks.via = via;
        }
        if (halt != null) {
            throw new Abort();
        }
    }

    public void taking(Event event) {
        if (!isSolo()) {
            decisions.strategy.taking(event, this);
        }
    }

    /** Waits, and then takes the step. The thread holds the real monitor, if one is given, and lets go meanwhile. */
    void await(Strand.Wait wait, Event event, @Nullable Object realMonitor) {
        Strand self = current;
        self.wait = wait;
        self.baton.monitor = realMonitor;
        try {
            arrive(event);
        } finally {
            self.wait = null;
            self.baton.monitor = null;
        }
        taking(event);
    }

    /** The current thread waits for these to end, and then knows what they did. */
    public void awaitEnd(List<Strand> others) {
        BooleanSupplier ended = () -> {
            for (int i = 0; i < others.size(); i++) {
                if (!others.get(i).done) {
                    return false;
                }
            }
            return true;
        };
        await(new Strand.Wait(null, null, ended, Strand.NEVER, null), current.event(0, null, 0), null);
        actorsHaveEnded = !others.isEmpty();
        for (Strand other : others) {
            current.observer.acquire(other.endView);
        }
        journal.note(current, null, null, "");
    }

    /** Something has changed that another thread may be waiting to see. */
    public void progress() {
        progress++;
        current.spinning.sawNews();
    }

    int epoch() {
        return progress;
    }

    /** The current thread has come to the end of a turn of a loop. See {@link Spinning#turn}. */
    public void turn(int turnsInFrame) {
        if (++turns > TURN_LIMIT) {
            throw endless("the limit of " + TURN_LIMIT + " turns of loops");
        }
        Strand self = current;
        boolean willing = self.spinning.turn(turnsInFrame, progress);
        if (self.pinned > 0 && self.spinning.idleTurns() == 0 && turnsInFrame < PINNED_TURNS) {
            return;
        }
        if (!willing && !(steps > FAIR_FROM && self.spinning.endsShare(turnsInFrame > 0, self.steps))) {
            return;
        }
        stalls.letTimePass(steps > STEP_LIMIT / 2, willing);
        if (halt != null) {
            throw new Abort();
        }
        if (live > 1) {
            if (!willing) {
                meet(Bound.SHARES);
            }
            makingWay = true;
            decisions.strategy.makingWay(self.index);
            arrive(self.event(Site.NOWHERE.id, null, 0));
        }
    }

    /** Only another thread could still get the current one out of its loop, whatever else the loop changes. */
    public void loopsForEver() {
        stalls.loopsForEver(current);
        if (halt != null) {
            throw new Abort();
        }
    }

    /** The test has its outcome. Threads that it started may still end by themselves. */
    public void testIsOver() {
        testIsOver = true;
    }

    boolean isTestOver() {
        return testIsOver;
    }

    /** Ends the current thread's part, and passes the turn on. The first strand gets it back once all have ended. */
    public void retire() {
        Strand self = current;
        self.done = true;
        self.steps++;
        self.endView = self.observer.release();
        live--;
        progress++;
        if (halt == null) {
            journal.note(self, null, null, "");
            if (testIsOver && live > 0 && stalls.leftOver() == null) {
                halt(Halt.Cause.OVER, "");
            }
        }
        Strand next = halt == null && live > 0 ? pick() : null;
        next = next != null ? next : nextToUnwind();
        if (next.equals(self)) {
            return;
        }
        handTo(next);
        if (self.index == 0) {
            self.baton.await(null);
        }
    }

    public @Nullable Halt halt() {
        return halt;
    }

    /** Ends the execution, unless it has been ended already. */
    public void halt(Halt.Cause cause, String sentence) {
        if (halt == null) {
            halt = new Halt(cause, sentence);
            for (Strand strand : strands) {
                if (strand.wait != null && cause != Halt.Cause.OBSTACLE) {
                    decisions.strategy.leftOver(strand.next, this);
                }
            }
        }
    }

    public Abort obstacle(String sentence) {
        halt(Halt.Cause.OBSTACLE, sentence);
        return new Abort();
    }

    private Abort endless(String limit) {
        String leftOver = testIsOver ? stalls.leftOver() : null;
        return obstacle(
                leftOver != null
                        ? leftOver
                        : "an execution met " + limit + ", with " + current.name + " at " + current.at.source());
    }

    long enabled() {
        long enabled = 0;
        for (int i = 0; i < strands.size(); i++) {
            enabled |= strands.get(i).canRun(clock.now()) ? 1L << i : 0;
        }
        return enabled;
    }

    /** Returns null if the execution has come to a halt instead. */
    private @Nullable Strand pick() {
        long enabled = enabled();
        while (enabled == 0) {
            if (!stalls.expireNextTimeout()) {
                stalls.deadlock();
                return null;
            }
            enabled = enabled();
        }
        Strand next = strands.get(decisions.thread(current, enabled, this));
        makingWay = false;
        return next;
    }

    /** A thread in a real {@code wait} cannot wake before the holder of its monitor has been unwound. */
    private Strand nextToUnwind() {
        for (Strand strand : strands) {
            Monitors.Monitor monitor = strand.wait == null ? null : strand.wait.monitor();
            if (!strand.done && (monitor == null || strand.baton.monitor == null || !monitor.hasLiveOwner())) {
                return strand;
            }
        }
        return strands.get(0);
    }

    private void handTo(Strand next) {
        current.lastRan = steps + 1L;
        current = next;
        next.baton.pass();
    }

    @Override
    public int usual(long among) {
        long self = 1L << current.index;
        if (among == self || ((among & self) != 0 && !makingWay)) {
            return current.index;
        }
        Strand longest = null;
        for (long rest = among & ~self; rest != 0; rest &= rest - 1) {
            Strand strand = strands.get(Long.numberOfTrailingZeros(rest));
            longest = longest == null || strand.lastRan < longest.lastRan ? strand : longest;
        }
        return Objects.requireNonNull(longest).index;
    }

    @Override
    public Event next(int thread) {
        return strands.get(thread).next;
    }

    @Override
    public boolean isStalled(int thread) {
        return strands.get(thread).spinning.isStalled(progress);
    }

    @Override
    public boolean knows(int thread, int other, int time) {
        return strands.get(thread).observer.knows(other, time);
    }

    @Override
    public void meet(Bound bound) {
        decisions.meet(bound);
    }
}
