package dev.markword.explorer.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Says in words what an execution needed of the memory model. */
final class Explanation {
    private static final int MOST_PAIRS = 2;

    private Explanation() {}

    static String ofRace(TraceEntry first, TraceEntry second) {
        return "Nothing orders " + first.describe() + " and " + second.describe() + ".";
    }

    static String of(Timeline timeline) {
        List<String> sentences = new ArrayList<>();
        timeline.order.stream()
                .filter(step -> step.early && timeline.writers.containsKey(step.read))
                .forEach(
                        read -> sentences.add(
                                "Nothing orders " + read.describe() + " before "
                                        + Objects.requireNonNull(timeline.writers.get(read.read))
                                                .describe()
                                        + ", which it sees. A plain read may take effect after the later writes of its thread, unless they release."));
        timeline.overlooked.entrySet().stream()
                .filter(stale -> !stale.getKey().hidden)
                .limit(MOST_PAIRS)
                .forEach(stale -> sentences.add(staleRead(timeline, stale.getKey(), stale.getValue())));
        timeline.overwrittenBy.entrySet().stream()
                .limit(Math.max(0, MOST_PAIRS - sentences.size()))
                .forEach(early ->
                        sentences.add("Nothing orders " + early.getValue().describe() + " before "
                                + early.getKey().describe() + ", which takes effect first."));
        return sentences.isEmpty()
                ? "Every read sees the latest write: an interleaving of the threads is enough."
                : String.join(" ", sentences);
    }

    private static String staleRead(Timeline timeline, TraceEntry read, TraceEntry write) {
        String seen = Objects.requireNonNull(read.variable).valueOf(Objects.requireNonNull(read.read));
        return "Nothing orders " + write.describe() + " before " + read.describe() + ", which sees the older " + seen
                + "." + cause(timeline, read, write);
    }

    /** Looks for the pair that was meant to order the two, or else for the writer's own stale read. */
    private static String cause(Timeline timeline, TraceEntry read, TraceEntry write) {
        String cause = "";
        for (TraceEntry step : timeline.order) {
            TraceEntry source = step.read == null || step.hidden ? null : timeline.writers.get(step.read);
            if (step.thread == read.thread
                    && step.time < read.time
                    && source != null
                    && source.thread == write.thread
                    && source.time > write.time) {
                cause = " Before that, " + step.describe() + " saw " + source.describe()
                        + ", but only a release that an acquire sees passes earlier writes on.";
            }
        }
        return cause.isEmpty() ? storeLoad(timeline, read, write) : cause;
    }

    private static String storeLoad(Timeline timeline, TraceEntry read, TraceEntry write) {
        for (TraceEntry later : timeline.order) {
            if (later.thread != write.thread || later.time <= write.time || later.read == null || later.hidden) {
                continue;
            }
            for (TraceEntry own : timeline.order) {
                if (own.thread == read.thread && own.time < read.time && timeline.overwrites(own, later)) {
                    return " Nor did " + later.describe() + " see " + own.describe()
                            + ". A read may overtake its thread's earlier write, unless both are volatile or a full"
                            + " fence lies between them.";
                }
            }
        }
        return "";
    }
}
