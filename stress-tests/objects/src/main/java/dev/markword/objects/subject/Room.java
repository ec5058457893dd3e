package dev.markword.objects.subject;

import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Scenario;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Fills an object, to learn how many elements it holds and at which it grows. */
final class Room {
    private static final int LARGEST_CAPACITY = 1100;

    /** A scenario that begins with more calls is slow. */
    private static final int LARGEST_GROWTH = 140;

    private static final int MOST_GROWTHS = 4;

    /** An addition has made room if it allocates so many bytes more than those before and after it. */
    private static final int SPIKE = 32;

    private Room() {}

    /** Returns how many it takes before it refuses one, or 0 if it has not. */
    static int capacity(Soloist soloist, Operation adder) {
        long accepted = soloist.run(fill(adder, LARGEST_CAPACITY, 1), List.of()).results().stream()
                .takeWhile(result -> result.equals("true") || result.equals(History.DONE))
                .count();
        return accepted == LARGEST_CAPACITY ? 0 : (int) accepted;
    }

    /** Returns the first few sizes at which it grows. Its keys are so far apart. */
    static List<Integer> growths(Soloist soloist, Operation adder, int stride) {
        List<Long> totals = new CopyOnWriteArrayList<>();
        long[] before = {0};
        soloist.run(fill(adder, LARGEST_GROWTH, stride), List.of(), (call, result) -> {
            if (result != null) {
                totals.add(allocated() - before[0]);
            }
            before[0] = allocated();
        });
        return IntStream.range(1, totals.size() - 1)
                .filter(i -> totals.get(i) >= SPIKE + Math.max(totals.get(i - 1), totals.get(i + 1)))
                .mapToObj(i -> i + 1)
                .limit(MOST_GROWTHS)
                .toList();
    }

    private static long allocated() {
        return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean counting
                ? counting.getCurrentThreadAllocatedBytes()
                : 0;
    }

    private static Scenario fill(Operation adder, int count, int stride) {
        return Scenario.sequential(IntStream.range(0, count)
                .mapToObj(i -> adder.of(1 + i * stride))
                .toList());
    }
}
