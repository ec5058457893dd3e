package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Calls of one method whose arguments go up in even steps, as those that fill an object do. */
public record Series(Call first, List<Integer> steps, int length) {
    /** Fewer calls than this stay apart. */
    private static final int SHORTEST = 4;

    /** Splits some calls into series, most of which have one call. */
    public static List<Series> in(List<Call> calls) {
        List<Series> all = new ArrayList<>();
        for (int start = 0; start < calls.size(); ) {
            Series series = longestAtTheStartOf(calls.subList(start, calls.size()));
            all.add(series);
            start += series.length;
        }
        return all;
    }

    private static Series longestAtTheStartOf(List<Call> calls) {
        Call first = calls.get(0);
        Call second = calls.size() > 1 && calls.get(1).operation().equals(first.operation()) ? calls.get(1) : first;
        List<Integer> steps = IntStream.range(0, first.arguments().size())
                .mapToObj(i -> second.arguments().get(i) - first.arguments().get(i))
                .toList();
        Series one = new Series(first, steps, 1);
        int length = 1;
        while (length < calls.size() && calls.get(length).equals(one.at(length))) {
            length++;
        }
        return length < SHORTEST ? one : new Series(first, steps, length);
    }

    public Call at(int place) {
        return new Call(
                first.operation(),
                IntStream.range(0, steps.size())
                        .mapToObj(i -> first.arguments().get(i) + place * steps.get(i))
                        .toList());
    }

    public List<Call> calls() {
        return IntStream.range(0, length).mapToObj(this::at).toList();
    }
}
