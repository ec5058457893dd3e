package dev.markword.explorer.witness;

import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Race;
import dev.markword.explorer.model.Write;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts a trace down to a witness: the steps on what threads share, and of a long execution those that matter. */
public final class Narrator {
    private static final int MOST_STEPS = 60;

    /** How many steps are kept before each that matters, and before the end. */
    private static final int CONTEXT = 10;

    private final Timeline timeline;
    private final Set<TraceEntry> key = new LinkedHashSet<>();

    private Narrator(List<TraceEntry> trace) {
        timeline = new Timeline(shared(trace));
    }

    /** The witness is of the race, if one is given. */
    public static Witness witness(String token, List<TraceEntry> trace, @Nullable Race race) {
        Narrator narrator = new Narrator(trace);
        TraceEntry first = race == null ? null : narrator.find(race.firstThread(), race.firstTime());
        TraceEntry second = race == null ? null : narrator.find(race.secondThread(), race.secondTime());
        List<TraceEntry> order = narrator.timeline.order;
        if (first != null && second != null) {
            narrator.key.addAll(List.of(first, second));
            order = order.subList(0, Math.max(order.indexOf(first), order.indexOf(second)) + 1);
        }
        narrator.timeline.order.stream().filter(step -> step.early).forEach(narrator.key::add);
        narrator.timeline.overlooked.entrySet().stream()
                .filter(stale -> !stale.getKey().hidden)
                .limit(2)
                .forEach(stale -> narrator.key.addAll(List.of(stale.getKey(), stale.getValue())));
        List<List<TraceEntry>> lines = narrator.lines(order);
        List<List<TraceEntry>> kept = narrator.shorten(lines);
        List<Step> steps = narrator.steps(kept);
        String explanation =
                first != null && second != null ? Explanation.ofRace(first, second) : Explanation.of(narrator.timeline);
        int leftOut = lines.size() - kept.size();
        return new Witness(
                token, steps, explanation + (leftOut > 0 ? " " + leftOut + " other steps are left out." : ""));
    }

    /** Whether the steps have an order in which every access meets the latest write. */
    public static boolean isInterleaving(List<TraceEntry> trace) {
        Timeline timeline = new Timeline(shared(trace));
        return timeline.overlooked.isEmpty()
                && timeline.overwrittenBy.isEmpty()
                && timeline.order.stream().noneMatch(step -> step.early);
    }

    private @Nullable TraceEntry find(int thread, int time) {
        return timeline.order.stream()
                .filter(step -> step.thread == thread && step.time == time && step.variable != null)
                .findFirst()
                .orElse(null);
    }

    /** Leaves out the locations that nobody writes, and those of one thread alone. */
    private static List<TraceEntry> shared(List<TraceEntry> trace) {
        Map<Location, Integer> firstUsers = new HashMap<>();
        Set<Location> shared = new HashSet<>();
        Set<Location> written = new HashSet<>();
        for (TraceEntry step : trace) {
            if (step.variable != null) {
                Location location = step.variable.location();
                if (firstUsers.computeIfAbsent(location, unused -> step.thread) != step.thread) {
                    shared.add(location);
                }
                if (step.written != null) {
                    written.add(location);
                }
            }
        }
        written.retainAll(shared);

        return trace.stream()
                .filter(step -> step.variable == null || written.contains(step.variable.location()))
                .toList();
    }

    /** A line is one step, or a thread's run of steps inside one call of {@code java.util.concurrent}. */
    private List<List<TraceEntry>> lines(List<TraceEntry> order) {
        List<List<TraceEntry>> lines = new ArrayList<>();
        TraceEntry last = null;
        for (TraceEntry step : order) {
            if (step.kind == null || (step.hidden && !key.contains(step))) {
                continue;
            }
            boolean continues = last != null
                    && !step.call.isEmpty()
                    && step.thread == last.thread
                    && step.call.equals(last.call)
                    && step.source.equals(last.source);
            if (!continues) {
                lines.add(new ArrayList<>());
            }
            lines.get(lines.size() - 1).add(step);
            last = step;
        }
        return lines;
    }

    private List<List<TraceEntry>> shorten(List<List<TraceEntry>> lines) {
        if (lines.size() <= MOST_STEPS) {
            return lines;
        }
        BitSet kept = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            if (!Collections.disjoint(key, lines.get(i))) {
                kept.set(Math.max(0, i - CONTEXT), i + 1);
            }
        }
        kept.set(lines.size() - CONTEXT, lines.size());
        for (int i = lines.size() - 1; kept.cardinality() < MOST_STEPS; i--) {
            kept.set(i);
        }
        return kept.stream().mapToObj(lines::get).toList();
    }

    private List<Step> steps(List<List<TraceEntry>> lines) {
        Map<Write, Integer> writtenIn = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (List<TraceEntry> line : lines) {
            TraceEntry first = line.get(0);
            int readsFrom = -1;
            for (TraceEntry step : line) {
                int source = writtenIn.getOrDefault(step.read, -1);
                boolean fromOther = source >= 0
                        && source < steps.size()
                        && lines.get(source).get(0).thread != first.thread;
                readsFrom = first.call.isEmpty() || fromOther ? Math.max(readsFrom, source) : readsFrom;
                if (step.written != null) {
                    writtenIn.put(step.written, steps.size());
                }
            }
            steps.add(step(first, readsFrom));
        }
        return steps;
    }

    private Step step(TraceEntry step, int readsFrom) {
        if (!step.call.isEmpty()) {
            return new Step(step.threadName, step.source, Step.Kind.CALL, step.call, "", "", readsFrom, false);
        }
        Step.Kind kind = Objects.requireNonNull(step.kind);
        TraceEntry.Variable variable = step.variable;
        if (variable == null) {
            return new Step(step.threadName, step.source, kind, step.subject.get(), step.mode, step.detail, -1, false);
        }
        String name = variable.name();
        String value = Stream.of(step.read, step.written)
                .filter(Objects::nonNull)
                .map(variable::valueOf)
                .collect(Collectors.joining(" -> "));
        return new Step(
                step.threadName,
                step.source,
                kind,
                name,
                step.mode,
                value + step.detail,
                readsFrom,
                timeline.overlooked.containsKey(step));
    }
}
