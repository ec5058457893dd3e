package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The scenarios that are one step simpler than another. */
public final class Simplifications {
    private final List<List<Call>> parts;
    private final Set<Scenario> found = new LinkedHashSet<>();

    private Simplifications(Scenario scenario) {
        parts = scenario.parts();
    }

    /** Returns them with the boldest first. They take in every way to drop a call, but from the middle of a {@link Series}. */
    public static List<Scenario> of(Scenario scenario) {
        Simplifications steps = new Simplifications(scenario);
        int last = steps.parts.size() - 1;
        steps.drop(last, 0, scenario.after().size());
        steps.drop(0, 0, scenario.before().size());
        for (int part = last; part >= 0; part--) {
            steps.dropFrom(part);
        }
        for (int thread = 1; thread < last; thread++) {
            steps.leaveRace(thread);
        }
        steps.found.remove(scenario);
        return List.copyOf(steps.found);
    }

    private void dropFrom(int part) {
        List<Series> all = Series.in(parts.get(part));
        int end = parts.get(part).size();
        for (int i = all.size() - 1; i >= 0; i--) {
            int length = all.get(i).length();
            for (int count = length; count > 0; count /= 2) {
                drop(part, end - count, end);
                if (i > 0 && length > 1 && all.get(i - 1).length() >= count) { // what fills and what empties, alike
                    drop(part, end - length - count, end - length, end - count, end);
                }
            }
            end -= length;
        }
    }

    /** Takes pairs of a first index and an end, in ascending order. */
    private void drop(int part, int... ranges) {
        List<List<Call>> copy = copy();
        for (int i = ranges.length - 2; i >= 0; i -= 2) {
            copy.get(part).subList(ranges[i], ranges[i + 1]).clear();
        }
        add(copy);
    }

    private void leaveRace(int thread) {
        int length = parts.get(thread).size();
        if (length > 0 && !parts.get(thread).get(0).operation().isWait()) {
            List<List<Call>> copy = copy();
            copy.get(0).add(copy.get(thread).remove(0));
            add(copy);
        }
        if (length > 0 && !parts.get(thread).get(length - 1).operation().isWait()) {
            List<List<Call>> copy = copy();
            copy.get(parts.size() - 1).add(0, copy.get(thread).remove(length - 1));
            add(copy);
        }
    }

    /** The two halves of a hand-over go together. */
    private void add(List<List<Call>> simpler) {
        Predicate<Call> isWait = call -> call.operation().isWait();
        if (simpler.stream().flatMap(List::stream).filter(isWait).count() == 1) {
            simpler.forEach(calls -> calls.removeIf(isWait));
        }
        found.add(Scenario.of(simpler));
    }

    private List<List<Call>> copy() {
        return parts.stream().<List<Call>>map(ArrayList::new).toList();
    }
}
