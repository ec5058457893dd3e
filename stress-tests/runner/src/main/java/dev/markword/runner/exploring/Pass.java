package dev.markword.runner.exploring;

import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Job;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Hands out some jobs, each with an even share of the time that is then left. So a search that is soon exhausted leaves its time to the later ones.
 */
final class Pass {
    private static final long SHORTEST_MILLIS = 20;

    /** A later pass loads a test again, so where that is dear, this one goes past its aim to make it pay. */
    private static final long SEARCH_PER_OVERHEAD = 4;

    record Turn(Job job, long millis) {}

    private final String title;
    private final Deque<Job> queue;
    private final int size;
    private final int lanes;
    private final long longestMillis;
    private final Budget aim;
    private final Budget limit;
    private int done;
    private long overrun;
    private long longestOverrun;

    Pass(String title, List<Job> jobs, int lanes, long longestMillis, Budget aim, Budget limit) {
        this.title = title;
        // Jobs that share a JVM go together. A lone actor directs a scene, which is slow, so it comes after the races.
        this.queue = new ArrayDeque<>(jobs.stream()
                .sorted(Comparator.comparing((Job job) -> String.join(" ", job.flags()))
                        .thenComparing(job -> job.test().threads() == 1))
                .toList());
        this.size = jobs.size();
        this.lanes = lanes;
        this.longestMillis = longestMillis;
        this.aim = aim;
        this.limit = limit;
    }

    synchronized Optional<Turn> next() {
        if (queue.isEmpty()) {
            return Optional.empty();
        }
        int turnsInALane = (size - done + lanes - 1) / lanes;
        // The first turns start the JVMs, which the later ones will not.
        long overhead = overrun / Math.max(4 * lanes, done);
        long worthLoading = Math.min(SEARCH_PER_OVERHEAD * overhead, limit.left() / turnsInALane - overhead);
        long even = Math.max(worthLoading, aim.left() / turnsInALane - overhead);
        return Optional.of(new Turn(queue.removeFirst(), Math.max(SHORTEST_MILLIS, Math.min(longestMillis, even))));
    }

    /** Notes what a turn took, a new JVM included. */
    synchronized void took(Turn turn, long millis) {
        done++;
        overrun += Math.max(0, millis - turn.millis());
        longestOverrun = Math.max(longestOverrun, millis - turn.millis());
    }

    /**
     * Returns whether going on past the aim has cost as much as a later pass would spend on starting its JVM. The longest
     * overrun stands for that start.
     */
    synchronized boolean isLate() {
        return aim.left() + longestOverrun <= 0;
    }

    synchronized String position() {
        return title + " " + done + "/" + size;
    }
}
