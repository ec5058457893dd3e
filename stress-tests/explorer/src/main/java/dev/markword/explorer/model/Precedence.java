package dev.markword.explorer.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Which volatile accesses and full fences must come before which: RC11's relation {@code psc}. Steps are numbered from 1
 * as they are taken, and the relation mostly follows the numbers. Only an access that overlooks a later write adds an edge
 * that leads back, so only that can close a cycle.
 */
final class Precedence {
    /** A cycle is looked for among at most so many of the last steps. */
    private static final int WINDOW = 512;

    private final List<Node> nodes = new ArrayList<>();
    private final List<Node> fences = new ArrayList<>();

    /** The edges that lead back, as pairs of numbers. */
    private final List<Edge> backwards = new ArrayList<>();

    private record Edge(int from, int to) {}

    enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    /** A volatile access, or with no location a full fence. */
    static final class Node {
        final int slot;
        final int time;
        final View known;
        final View knownBeforeRun;
        final VolatileOrder.Run run;
        final @Nullable Location location;

        /** The write that it read or made. A trial has the one that it would read or follow. */
        final @Nullable Write write;

        final boolean writes;

        /** 0 for a trial. */
        int number;

        private Node(
                int slot,
                int time,
                View known,
                View knownBeforeRun,
                VolatileOrder.Run run,
                @Nullable Location location,
                @Nullable Write write,
                boolean writes) {
            this.slot = slot;
            this.time = time;
            this.known = known;
            this.knownBeforeRun = knownBeforeRun;
            this.run = run;
            this.location = location;
            this.write = write;
            this.writes = writes;
        }

        /** The access that the observer may make next. */
        static Node trial(Observer observer, View known, Location location, Write write, boolean writes) {
            return new Node(
                    observer.slot,
                    observer.time + 1,
                    known,
                    observer.beforeRunOn(location),
                    new VolatileOrder.Run(),
                    location,
                    write,
                    writes);
        }

        boolean knows(int otherSlot, int otherTime) {
            return otherSlot == slot ? otherTime < time : otherTime <= known.at(otherSlot);
        }

        /** The index of the last write that is not after it. */
        int index() {
            return Objects.requireNonNull(write).index;
        }

        /** The index of the last write before this one. */
        int indexBefore() {
            return number == 0 ? index() : index() - 1;
        }
    }

    int size() {
        return nodes.size();
    }

    Node add(Observer observer, @Nullable Location location, @Nullable Write write, boolean writes) {
        VolatileOrder.Run run = observer.run != null ? observer.run : new VolatileOrder.Run();
        observer.run = run;
        Node node =
                new Node(observer.slot, observer.time, observer.cur, observer.beforeRun, run, location, write, writes);
        nodes.add(node);
        node.number = nodes.size();
        if (location == null) {
            fences.add(node);
        }
        return node;
    }

    /** Whether the access can come before all that it overlooks. */
    Answer admits(Node trial) {
        return isFreeOfCycles(trial, overlooked(Objects.requireNonNull(trial.location), trial.index(), true));
    }

    /** The same for a weaker access, on behalf of the last fence that it knows, or 0. */
    Answer admitsAfterFence(int fence, Location location, int index) {
        return fence == 0 ? Answer.YES : isFreeOfCycles(nodes.get(fence - 1), overlooked(location, index, false));
    }

    /** The step of this number, if there is one, comes before what lies past the index. */
    void noteOverlooking(int number, Location location, int index) {
        if (number > 0) {
            for (Node later : overlooked(location, index, nodes.get(number - 1).location != null)) {
                if (later.number < number) {
                    backwards.add(new Edge(number, later.number));
                }
            }
        }
    }

    /** The volatile writes past the index, and the first fence that any write there happens before. */
    private List<Node> overlooked(Location location, int index, boolean withFences) {
        List<Node> later = new ArrayList<>();
        for (int i = index + 1; i <= location.lastIndex(); i++) {
            if (location.at(i).number > 0) {
                later.add(nodes.get(location.at(i).number - 1));
            }
        }
        int first = fences.size();
        while (withFences && first > 0 && knowsWriteAfter(fences.get(first - 1), location, index)) {
            first--;
        }
        if (first < fences.size()) {
            later.add(fences.get(first));
        }
        return later;
    }

    private Answer isFreeOfCycles(Node source, List<Node> targets) {
        int from = nodes.size() + 1;
        for (Node target : targets) {
            if (precedes(target, source)) {
                return Answer.NO;
            }
            from = Math.min(from, target.number);
        }
        for (int before = Integer.MAX_VALUE; from < before; ) {
            before = from;
            for (Edge edge : backwards) {
                from = edge.from >= before ? Math.min(from, edge.to) : from;
            }
        }
        if (targets.isEmpty() || (source.number > 0 && source.number < from)) {
            return Answer.YES;
        }
        return nodes.size() - from > WINDOW ? Answer.UNKNOWN : leadsTo(targets, source, from) ? Answer.NO : Answer.YES;
    }

    private boolean leadsTo(List<Node> starts, Node goal, int from) {
        List<Node> unreached = new ArrayList<>(nodes.subList(from - 1, nodes.size()));
        unreached.removeAll(starts);
        Queue<Node> reached = new ArrayDeque<>(starts);
        while (!reached.isEmpty()) {
            Node node = reached.remove();
            if (precedes(node, goal)) {
                return true;
            }
            List<Node> still = new ArrayList<>();
            for (Node other : unreached) {
                (precedes(node, other) ? reached : still).add(other);
            }
            unreached = still;
        }
        return false;
    }

    private static boolean precedes(Node a, Node b) {
        boolean happensBefore = b.knows(a.slot, a.time);
        if (a.slot == b.slot) {
            return happensBefore;
        } else if (a.location == null) {
            return happensBefore || (b.writes && overwritesWhatFollows(b, a));
        } else if (b.location == null) {
            return happensBefore || knowsWriteAfter(b, a.location, a.index());
        }
        boolean together = a.location.equals(b.location);
        return (together && (happensBefore || (b.writes && a.index() <= b.indexBefore())))
                || a.run.leftAt <= b.knownBeforeRun.at(a.slot);
    }

    private static boolean overwritesWhatFollows(Node write, Node fence) {
        Location location = Objects.requireNonNull(write.location);
        for (int index = write.indexBefore(); index >= 0; index--) {
            if (location.at(index).fence >= fence.number) {
                return true;
            }
        }
        return false;
    }

    private static boolean knowsWriteAfter(Node fence, Location location, int index) {
        for (int later = index + 1; later <= location.lastIndex(); later++) {
            Write write = location.at(later);
            if (write.writer > 0 && fence.knows(write.writer, write.madeAt)) {
                return true;
            }
        }
        return false;
    }
}
