package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * Calls on a new object: some by one thread, then a race, and then some by one thread again. One thread of the race may
 * {@linkplain Call#AWAIT wait} for a call of another to return. So all that the client knows of the order of calls is written
 * here, and holds by happens-before.
 */
public record Scenario(List<Call> before, List<List<Call>> threads, List<Call> after) {
    /** Returns a scenario with no race. */
    public static Scenario sequential(List<Call> calls) {
        return new Scenario(calls, List.of(List.of()), List.of());
    }

    /** Takes what {@link #parts} returns. It leaves out a thread that has no call, but keeps one. */
    public static Scenario of(List<List<Call>> parts) {
        List<List<Call>> threads = parts.subList(1, parts.size() - 1).stream()
                .filter(thread -> !thread.isEmpty())
                .toList();
        return new Scenario(
                parts.get(0), threads.isEmpty() ? List.of(List.of()) : threads, parts.get(parts.size() - 1));
    }

    /** Returns the calls before the race, those of each thread, and those after it. */
    public List<List<Call>> parts() {
        List<List<Call>> parts = new ArrayList<>(threads);
        parts.add(0, before);
        parts.add(after);
        return parts;
    }

    /** Returns the calls of all parts. A call's index is its place here. */
    public List<Call> calls() {
        List<Call> calls = new ArrayList<>();
        parts().forEach(calls::addAll);
        return calls;
    }

    /** Returns the index of a thread's first call, counting threads from 0. Past the last, that of the calls after the race. */
    public int start(int thread) {
        int start = before.size();
        for (int earlier = 0; earlier < thread; earlier++) {
            start += threads.get(earlier).size();
        }
        return start;
    }

    /** Returns the place in {@link #parts} of a call. */
    public int partOf(int index) {
        int part = 0;
        while (part <= threads.size() && index >= start(part)) {
            part++;
        }
        return part;
    }
}
