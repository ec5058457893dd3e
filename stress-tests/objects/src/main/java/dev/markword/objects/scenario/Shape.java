package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many calls a scenario has before its race and in each thread.
 *
 * @param handOver null if no thread waits for another
 */
record Shape(int before, List<Integer> threads, @Nullable HandOver handOver) {
    /** After so many of its calls one thread signals, and before a call of its own another waits for that. */
    record HandOver(int from, int afterCalls, int to, int beforeCall) {}

    /** Returns all shapes of a size, the cheapest to explore first. A hand-over counts as a call. */
    static List<Shape> ofSize(int size) {
        List<Shape> shapes = new ArrayList<>(withoutHandOver(size));
        withoutHandOver(size - 1).forEach(shape -> shapes.addAll(shape.withEachHandOver()));
        return shapes;
    }

    private static List<Shape> withoutHandOver(int size) {
        List<Shape> shapes = new ArrayList<>();
        for (int threads = 2; threads <= 3; threads++) {
            for (int racing = threads; racing <= size; racing++) {
                for (List<Integer> lengths : splits(racing, threads, 1)) {
                    shapes.add(new Shape(size - racing, lengths, null));
                }
            }
        }
        return shapes;
    }

    private static List<List<Integer>> splits(int calls, int threads, int least) {
        if (threads == 1) {
            return List.of(List.of(calls));
        }
        List<List<Integer>> splits = new ArrayList<>();
        for (int first = least; first * threads <= calls; first++) {
            for (List<Integer> rest : splits(calls - first, threads - 1, first)) {
                splits.add(Stream.concat(Stream.of(first), rest.stream()).toList());
            }
        }
        return splits;
    }

    List<Shape> withEachHandOver() {
        List<Shape> shapes = new ArrayList<>();
        for (int from = 0; from < threads.size(); from++) {
            for (int to = 0; to < threads.size(); to++) {
                for (int both = 0; from != to && both < threads.get(from) * threads.get(to); both++) {
                    shapes.add(new Shape(
                            before,
                            threads,
                            new HandOver(from, 1 + both / threads.get(to), to, both % threads.get(to))));
                }
            }
        }
        return shapes;
    }

    int racing() {
        return threads.stream().mapToInt(Integer::intValue).sum();
    }

    /** Gives each thread its calls, which a function draws for it. */
    List<List<Call>> fill(IntFunction<Call> nextCallOf) {
        List<List<Call>> race = new ArrayList<>();
        for (int thread = 0; thread < threads.size(); thread++) {
            List<Call> calls = new ArrayList<>();
            while (calls.size() < threads.get(thread)) {
                calls.add(nextCallOf.apply(thread));
            }
            race.add(calls);
        }
        if (handOver != null) {
            race.get(handOver.from).add(handOver.afterCalls, Call.SIGNAL);
            race.get(handOver.to).add(handOver.beforeCall, Call.AWAIT);
        }
        return race;
    }
}
