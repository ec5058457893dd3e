package dev.markword.explorer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The systematic search, with dynamic partial-order reduction. It keeps one path of the tree, so its memory does not
 * grow with the number of executions.
 *
 * <p>It does not choose among all threads. The usual thread's next step is either <em>taken now</em> or <em>put
 * off</em>, and then that thread sleeps until another takes a step that it {@linkplain Event#gainsByFollowing gains by
 * following}. Every execution is of one kind or the other. The second branch is tried only if the first shows such a
 * step, and that step does not {@linkplain Causes need} this one. That loses nothing: in an execution of the second kind,
 * the steps up to the first such step are not affected by this one, so they can be taken in the first branch too.
 *
 * <p>If only sleeping threads can go on, the execution repeats an earlier one. It runs to its end without branching,
 * which is cheaper than to unwind it. Its further races count for nothing, by the same argument.
 *
 * <p>That argument has other threads overlook what the first branch has written too soon. Once a bound has kept a read from
 * doing so, every race of the execution counts.
 *
 * <p>Races of fences and of volatile writes may be left to {@link UnobservedOrders}.
 */
final class DepthFirst implements Strategy {
    private static final int NOW = 0;
    private static final int LATER = 1;

    /** Threads that make way this often while others sleep are taken to be polling for those. */
    private static final int MOST_WAYS = 8;

    private static final int MOST_RESTARTS = 8;

    private final List<Node> path = new ArrayList<>();

    /** By thread: the read that was put off until after a write, and how many writes its location had then. */
    private final @Nullable Event[] putOff = new Event[Long.SIZE];

    private final int[] oldWrites = new int[Long.SIZE];
    private final UnobservedOrders unobserved = new UnobservedOrders();
    private int restarts;
    private long executions;
    private boolean done;
    private Conflicts conflicts = new Conflicts(this::reverse);
    private Causes causes = new Causes();
    private int depth;
    private long asleep;

    /** The threads whose next step has been put off, whether or not they have woken. */
    private long late;

    private int waysMade;
    private boolean redundant;
    private boolean blocked;
    private boolean diverged;
    private boolean skippedSpin;

    /** A decision on the path. */
    private static final class Node {
        private final long point;
        private final long signature;
        private int taken;
        private long untried;

        /** Its step has written in some execution that took it now. */
        private boolean writes;

        /** How many executions there had been before its first, and how many of its branches have been begun. */
        private long executionsBefore;

        private int branches = 1;

        private Node(long point, long signature, long options) {
            this.point = point;
            this.signature = signature;
            taken = Long.numberOfTrailingZeros(options);
            untried = options & (options - 1);
        }
    }

    @Override
    public void begin() {
        conflicts = new Conflicts(this::reverse);
        causes = new Causes();
        unobserved.begin();
        Arrays.fill(putOff, null);
        late = 0;
        blocked = false;
        depth = 0;
        asleep = 0;
        waysMade = 0;
        redundant = false;
        diverged = false;
    }

    @Override
    public void end(Bounds met) {
        if (skippedSpin) {
            met.meet(Bound.SPINS);
        }
        if (!unobserved.end(this::tryLater)) {
            startOver();
        } else if (!diverged && depth == path.size()) {
            executions++;
            done = !backtrack();
        } else if (++restarts <= MOST_RESTARTS) { // some code took other steps the first time, to fill a cache
            startOver();
        } else {
            done = true;
            met.meet(Bound.UNSTEADY);
        }
    }

    @Override
    public boolean isDone() {
        return done;
    }

    @Override
    public void startOver() {
        path.clear();
        skippedSpin = false;
        done = false;
    }

    /** How many decisions its last execution had. */
    int depth() {
        return depth;
    }

    /** About how many executions are left, if each branch that is known to be left is as large as those beside it. */
    double left() {
        double left = done ? 0 : 1;
        for (int at = path.size() - 1; at >= 0; at--) {
            Node node = path.get(at);
            left += Long.bitCount(node.untried) * (executions - node.executionsBefore + left) / node.branches;
        }
        return left;
    }

    /** Moves on to the next execution, and returns false if there is none. */
    private boolean backtrack() {
        while (!path.isEmpty()) {
            Node node = path.get(path.size() - 1);
            if (node.untried != 0) {
                node.taken = Long.numberOfTrailingZeros(node.untried);
                node.untried &= node.untried - 1;
                node.branches++;
                return true;
            }
            path.remove(path.size() - 1);
        }
        return false;
    }

    @Override
    public int thread(long point, long enabled, Threads threads) {
        while (!redundant && (enabled & ~asleep) != 0) {
            int thread = threads.usual(unobserved.firstOf(enabled & ~asleep));
            if ((enabled & asleep) != 0 && (threads.isStalled(thread) || waysMade > MOST_WAYS)) {
                skippedSpin = true;
                break;
            }
            Event event = threads.next(thread);
            if (!event.mayGainByWaiting()) {
                return thread;
            }
            Node node = visit(point, event.site, 1L << NOW);
            if (node.taken == NOW) {
                event.decision = diverged ? -1 : depth - 1;
                return thread;
            }
            asleep |= 1L << thread;
            late |= 1L << thread;
            causes.putOff(thread);
            unobserved.putOff(event, depth);
            event.failed = !node.writes;
            putOff[thread] = !event.has(Event.IN_ORDER) || !event.has(Event.WRITES) ? event : null;
            oldWrites[thread] = event.resource == null ? 0 : event.resource.writes;
        }
        if (!redundant && (enabled & ~asleep) == 0) {
            for (long rest = threads.contending(); rest != 0; rest &= rest - 1) {
                leftOver(threads.next(Long.numberOfTrailingZeros(rest)), threads);
            }
            blocked = true;
        }
        redundant = true;
        asleep = 0;
        return threads.usual(enabled);
    }

    @Override
    public int threadInCrowd(long point, int[] enabled, int usual, Threads threads) {
        redundant = true;
        asleep = 0;
        return usual;
    }

    @Override
    public int choose(long point, Choice choice, long options) {
        return redundant ? Long.numberOfTrailingZeros(options) : visit(point, options, options).taken;
    }

    @Override
    public int writesTried(Event event) {
        return event.thread < Threads.FEW && event.equals(putOff[event.thread]) ? oldWrites[event.thread] : -1;
    }

    @Override
    public void taking(Event event, Threads threads) {
        if (threads.count() > Threads.FEW) {
            return;
        }
        if (event.decision >= 0) {
            path.get(event.decision).writes |= !event.failed;
        }
        if ((late & 1L << event.thread) != 0) {
            late &= ~(1L << event.thread);
            causes.resume(event, threads);
        }
        conflicts.add(event, threads);
        unobserved.taking(event, threads);
        for (long rest = event.idle ? 0 : late; rest != 0; rest &= rest - 1) {
            int thread = Long.numberOfTrailingZeros(rest);
            Event waiting = threads.next(thread);
            if (waiting.gainsByFollowing(event) && !(event.failed && waiting.equals(putOff[thread]))) {
                asleep &= ~(1L << thread);
                causes.wakes(event, thread, threads);
                unobserved.wakes(event, thread);
            }
        }
    }

    @Override
    public void leftOver(Event event, Threads threads) {
        if (threads.count() <= Threads.FEW) {
            conflicts.find(event, threads);
        }
    }

    @Override
    public boolean assumesVolatileRaces() {
        return unobserved.areSpared();
    }

    @Override
    public boolean skipsFence() {
        return unobserved.skipFence();
    }

    @Override
    public void weakRace() {
        redundant |= unobserved.giveUp();
    }

    @Override
    public void makingWay(int thread) {
        unobserved.makingWay();
        waysMade += asleep == 0 ? 0 : 1;
    }

    private void reverse(Event earlier, Event later, Threads threads) {
        if (earlier.idle || later.idle) {
            skippedSpin = true;
        } else if (earlier.decision >= 0
                && path.get(earlier.decision).untried == 0
                && !threads.waitsFor(later.thread, earlier.thread, earlier.time)
                && (hasForcedARead(threads) || !(blocked || causes.needs(later.thread, earlier, threads)))
                && !unobserved.takes(earlier, later)) {
            tryLater(earlier);
        }
    }

    private void tryLater(Event event) {
        path.get(event.decision).untried |= 1L << LATER;
    }

    private static boolean hasForcedARead(Threads threads) {
        return threads.hasMet(Bound.STALE_READS) || threads.hasMet(Bound.HISTORY) || threads.hasMet(Bound.ARRIVAL);
    }

    private Node visit(long point, long signature, long options) {
        if (depth == path.size()) {
            path.add(new Node(point, signature, options));
            path.get(depth).executionsBefore = executions;
        }
        Node node = path.get(depth++);
        if (node.point == point && node.signature == signature) {
            return node;
        }
        diverged = true;
        redundant = true;
        return new Node(point, signature, options);
    }
}
