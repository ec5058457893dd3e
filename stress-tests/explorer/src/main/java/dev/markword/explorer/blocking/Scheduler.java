package dev.markword.explorer.blocking;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.progress.Clock;
import dev.markword.explorer.progress.Progress;
import dev.markword.explorer.progress.Turn;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;
import dev.markword.explorer.verdict.Verdict;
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
    public final Decisions decisions;
    public final Clock clock;
    final Progress progress;
    final Journal journal;
    final List<Strand> strands = new ArrayList<>();
    private final StuckThreads stuck = new StuckThreads(this);
    private Strand current;
    private boolean makingWay;
    private int live;
    private long handOffs;
    private boolean othersHaveEnded;
    private @Nullable Verdict outcome;
    private @Nullable Verdict halt;
    private boolean onlySeemsStuck;

    /**
     * The calling thread, which is the first carrier, becomes the first strand.
     *
     * @param thorough as in {@link Progress}
     */
    @SuppressWarnings("NullAway.Init") // add() needs only what is set before it
    public Scheduler(Strategy strategy, Journal journal, String name, boolean thorough) {
        decisions = new Decisions(strategy);
        progress = new Progress(strands, this::meetInALongExecution, thorough);
        clock = progress.clock;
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
            throw endless("the limit of " + Progress.STEP_LIMIT + " steps");
        }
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
        if (!isSolo()) {
            decisions.strategy.taking(event, this);
        }
    }

    /** Waits, and then takes the step. */
    void await(Strand.Wait wait, Event event) {
        Strand self = current;
        self.wait = wait;
        try {
            arrive(event);
        } finally {
            self.wait = null;
        }
        taking(event);
    }

    /** The current thread waits for something that only the explorer knows of. That orders nothing. */
    public void awaitUnseen(BooleanSupplier until) {
        await(new Strand.Wait(null, null, until, Clock.NEVER, null), current.event(0, null, 0));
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

    /** Something has changed that another thread may be waiting to see. */
    public void changed() {
        progress.changed();
        current.pace.sawNews();
    }

    /** The current thread has come to the end of a turn of a loop. */
    public void turn(Turn turn) {
        Strand self = current;
        Progress.Advice advice = progress.turn(self, self.steps, turn);
        switch (advice) {
            case GO_ON -> {}
            case MAKE_WAY -> {
                if (live > 1) {
                    makingWay = true;
                    decisions.strategy.makingWay(self.index);
                    arrive(self.event(Site.NOWHERE.id, null, 0));
                }
            }
            case STUCK, SEEMS_STUCK -> {
                onlySeemsStuck = advice == Progress.Advice.SEEMS_STUCK;
                throw halt(stuck.verdict(Verdict.Kind.LIVELOCK));
            }
            case TOO_MANY_TURNS -> throw endless("the limit of " + Progress.TURN_LIMIT + " turns of loops");
        }
    }

    /** Whether it was halted for a loop that a thorough execution might see the end of. */
    public boolean onlySeemsStuck() {
        return onlySeemsStuck;
    }

    /** The test has its outcome. Threads that it started may still end by themselves. */
    public void testIsOver(Verdict verdict) {
        outcome = verdict;
    }

    boolean isTestOver() {
        return outcome != null;
    }

    /** Ends the current thread's part, and passes the turn on. The first strand gets it back once all have ended. */
    public void retire() {
        Strand self = current;
        self.done = true;
        self.steps++;
        self.endView = self.observer.release();
        live--;
        progress.changed();
        if (halt == null) {
            journal.note(self, null, null, "");
            if (outcome != null && stuck.leftOver() == null) {
                halt(outcome);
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

    /** How the execution has ended, or null while it runs. */
    public @Nullable Verdict halt() {
        return halt;
    }

    /** Ends the execution, unless it has been ended already. */
    public Abort halt(Verdict verdict) {
        if (halt == null) {
            halt = verdict;
            for (Strand strand : strands) {
                if (strand.wait != null && !verdict.is(Verdict.Kind.OBSTACLE)) {
                    decisions.strategy.leftOver(strand.next, this);
                }
            }
        }
        return new Abort();
    }

    public Abort obstacle(String sentence) {
        return halt(Verdict.obstacle(sentence));
    }

    private Abort endless(String limit) {
        String leftOver = isTestOver() ? stuck.leftOver() : null;
        return obstacle(
                leftOver != null
                        ? leftOver
                        : "an execution met " + limit + ", with " + current.name + " at " + current.at.source());
    }

    private long enabled() {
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
            if (!progress.expireNextTimeout()) {
                halt(stuck.verdict(Verdict.Kind.DEADLOCK));
                return null;
            }
            enabled = enabled();
        }
        Strand next = strands.get(decisions.thread(current, enabled, this));
        makingWay = false;
        return next;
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
        return progress.isStalled(strands.get(thread));
    }

    @Override
    public boolean knows(int thread, int other, int time) {
        return strands.get(thread).observer.knows(other, time);
    }

    @Override
    public void meet(Bound bound) {
        decisions.bounds.meet(bound);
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
