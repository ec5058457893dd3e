package dev.markword.explorer.witness;

import dev.markword.explorer.model.Mode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in words why an execution came out as it did, and notes the steps that it speaks of. */
final class Explanation {
    private static final int MOST_PAIRS = 2;
    private static final int MOST_STUCK = 4;

    /** Those at fault, and the others that it names. */
    final Set<TraceEntry> named = new LinkedHashSet<>();

    private final Set<TraceEntry> blamed = new LinkedHashSet<>();
    private final Timeline timeline;
    private final List<String> sentences = new ArrayList<>();

    private Explanation(Timeline timeline) {
        this.timeline = timeline;
    }

    static Explanation ofRace(Timeline timeline, TraceEntry first, TraceEntry second) {
        Explanation told = new Explanation(timeline);
        told.sentences.add("Nothing orders " + told.blame(first) + " and " + told.blame(second) + ".");
        told.cause(second, first);
        return told;
    }

    static Explanation ofTurningPoint(Timeline timeline, TurningPoint point) {
        Explanation told = new Explanation(timeline);
        TraceEntry step = point.step();
        // A library's own threads may pass by the location too.
        TraceEntry ofUsers = timeline.firstAfter(step, other -> other.conflictsWith(step) && isInUsersCall(other));
        TraceEntry conflicting =
                ofUsers != null ? ofUsers : timeline.firstAfter(step, other -> other.conflictsWith(step));
        TraceEntry rival = conflicting == null ? point.overtaker() : conflicting;
        // A call that comes too late may take another way, and no longer touch the same location.
        TraceEntry next = conflicting == null && rival != null ? timeline.firstAfter(step, rival::isLike) : conflicting;
        boolean hangs = told.hang();
        if (rival == null && !hangs) {
            told.sentences.add("The test passes if the other threads go ahead of " + told.blame(step) + ".");
        } else if (rival != null && (next == null || next.kind != WitnessStep.Kind.STUCK)) {
            told.race(step, rival, next);
        }
        return told;
    }

    static Explanation of(Timeline timeline) {
        Explanation told = new Explanation(timeline);
        timeline.order.stream()
                .filter(step -> step.early && timeline.writers.containsKey(step.read))
                .forEach(told::earlyRead);
        timeline.overlooked.entrySet().stream()
                .filter(stale -> !stale.getKey().hidden)
                .limit(MOST_PAIRS)
                .forEach(stale -> told.staleRead(stale.getKey(), stale.getValue()));
        timeline.overwrittenBy.entrySet().stream()
                .limit(told.sentences.isEmpty() ? MOST_PAIRS : 0)
                .forEach(early -> told.sentences.add("Nothing orders " + told.blame(early.getValue()) + " before "
                        + told.blame(early.getKey()) + ", which takes effect first."));
        if (timeline.isInterleaving()) {
            told.hang();
            told.sentences.add("Every read sees the latest write: an interleaving of the threads is enough.");
        }
        return told;
    }

    /** The kit's own accesses show that a user's lock has failed, but are not its fault. */
    Set<TraceEntry> atFault() {
        Set<TraceEntry> users =
                blamed.stream().filter(step -> !step.frame.isOfTheKit()).collect(Collectors.toSet());
        return users.isEmpty() ? blamed : users;
    }

    String text() {
        return String.join(" ", sentences);
    }

    /** Tells of the threads that never get on, and returns whether there are any. */
    private boolean hang() {
        List<TraceEntry> stuck = timeline.order.stream()
                .filter(step -> step.kind == WitnessStep.Kind.STUCK && step.isShown())
                .limit(MOST_STUCK)
                .toList();
        stuck.forEach(this::blame);
        if (stuck.size() > 1 && stuck.stream().allMatch(Explanation::isInUsersCall)) {
            sentences.add("These calls never return: "
                    + stuck.stream().map(Explanation::outermostCall).collect(Collectors.joining(", ")) + ".");
        }
        stuck.forEach(holder -> heldMonitor(holder, stuck));
        return !stuck.isEmpty();
    }

    private void heldMonitor(TraceEntry holder, List<TraceEntry> stuck) {
        for (TraceEntry waiter : stuck) {
            TraceEntry taken = timeline.lastBefore(
                    waiter, step -> step.kind != WitnessStep.Kind.STUCK && step.conflictsWith(waiter));
            if (taken != null && taken.kind == WitnessStep.Kind.LOCK && taken.thread == holder.thread) {
                named.add(taken);
                sentences.add("While " + holder.threadName + " is stuck" + holder.place() + ", it holds "
                        + taken.subject.get() + ", which it locked at " + taken.frame.source() + " and which "
                        + waiter.threadName + " waits for.");
                return;
            }
        }
    }

    /** The rival is the step that goes first when the test passes, and the next is the same in this execution. */
    private void race(TraceEntry step, TraceEntry rival, @Nullable TraceEntry next) {
        if (isInUsersCall(step) && isInUsersCall(rival) && (isBelowItsCall(step) || isBelowItsCall(rival))) {
            sentences.add("Two calls race: " + outermostCall(step) + " and " + outermostCall(rival) + ".");
        }
        if (next == null) {
            sentences.add("It fails because " + blame(step) + " comes too soon.");
            sentences.add("In another execution, which passes, it comes after " + rival.describe() + ".");
        } else {
            sentences.add("It fails because " + blame(step) + " comes before " + blame(next) + ".");
            window(step, next);
            sentences.add("In the other order, the test passes.");
        }
    }

    /** One of the two threads is often cut off between two accesses that belong together. */
    private void window(TraceEntry step, TraceEntry next) {
        TraceEntry opening = timeline.lastBefore(
                next, other -> other.thread == next.thread && other.isAboutTheSameAs(next) && other.variable != null);
        TraceEntry intruder =
                timeline.lastBefore(next, other -> other.thread == step.thread && other.conflictsWith(next));
        if (opening != null
                && intruder != null
                && opening.sharesMethodWith(next)
                && timeline.order.indexOf(opening) < timeline.order.indexOf(intruder)) {
            named.addAll(List.of(opening, intruder));
            sentences.add("So " + (intruder.equals(step) ? step.threadName : intruder.describe()) + " gets between "
                    + opening.describe() + " and that later step.");
            return;
        }
        TraceEntry closing = timeline.firstAfter(
                step,
                other -> other.thread == step.thread
                        && !other.equals(step)
                        && other.read != null
                        && other.sharesMethodWith(step));
        TraceEntry seen = closing == null ? null : timeline.writers.get(closing.read);
        if (closing != null && seen != null && seen.thread == next.thread) {
            named.add(closing);
            sentences.add("After that, " + closing.describe() + " sees " + blame(seen) + ".");
        }
    }

    private static boolean isInUsersCall(TraceEntry step) {
        return step.calls().stream().anyMatch(TracedCall::isUsers);
    }

    /** Whether to name its outermost call would tell of another line. */
    private static boolean isBelowItsCall(TraceEntry step) {
        return !step.calls().get(0).from.source().equals(step.frame.source());
    }

    private static String outermostCall(TraceEntry step) {
        TracedCall call = step.calls().get(0);
        return step.threadName + "'s " + call.text()
                + (call.from.author() == Frame.Author.HARNESS ? "" : " (" + call.from.source() + ")");
    }

    private void earlyRead(TraceEntry read) {
        sentences.add(
                "Nothing orders " + blame(read) + " before "
                        + blame(Objects.requireNonNull(timeline.writers.get(read.read)))
                        + ", which it sees. A plain read may take effect after the later writes of its thread, unless they release.");
    }

    private void staleRead(TraceEntry read, TraceEntry write) {
        String seen = Objects.requireNonNull(read.variable).valueOf(Objects.requireNonNull(read.read));
        sentences.add(
                "Nothing orders " + blame(write) + " before " + blame(read) + ", which sees the older " + seen + ".");
        if (!cause(read, write)) {
            storeLoad(read, write);
        }
    }

    /** Looks for the write and the read that were meant to order two accesses, and blames whichever is too weak. */
    private boolean cause(TraceEntry later, TraceEntry earlier) {
        TraceEntry acquire = null;
        for (TraceEntry step : timeline.order) {
            TraceEntry source = step.read == null || step.hidden ? null : timeline.writers.get(step.read);
            if (step.thread == later.thread
                    && step.time < later.time
                    && source != null
                    && source.thread == earlier.thread
                    && source.time > earlier.time) {
                acquire = step;
            }
        }
        if (acquire == null) {
            return false;
        }
        TraceEntry release = Objects.requireNonNull(timeline.writers.get(acquire.read));
        sentences.add(
                "Before that, " + nameOrBlame(acquire, Mode.ACQUIRE) + " saw " + nameOrBlame(release, Mode.RELEASE)
                        + ", but that shows earlier writes only if the write releases and the read acquires.");
        return true;
    }

    private void storeLoad(TraceEntry read, TraceEntry write) {
        for (TraceEntry later : timeline.order) {
            if (later.thread != write.thread || later.time <= write.time || later.read == null || later.hidden) {
                continue;
            }
            for (TraceEntry own : timeline.order) {
                if (own.thread == read.thread && own.time < read.time && timeline.overwrites(own, later)) {
                    sentences.add(
                            "Nor did " + nameOrBlame(later, Mode.VOLATILE) + " see " + nameOrBlame(own, Mode.VOLATILE)
                                    + ". A read may overtake its thread's earlier write, unless both are volatile or a full"
                                    + " fence lies between them.");
                    return;
                }
            }
        }
    }

    private String nameOrBlame(TraceEntry step, Mode needed) {
        named.add(step);
        return step.mode.equals(needed.word()) || step.mode.equals(Mode.VOLATILE.word())
                ? step.describe()
                : blame(step);
    }

    private String blame(TraceEntry step) {
        named.add(step);
        blamed.add(step);
        return step.describe();
    }
}
