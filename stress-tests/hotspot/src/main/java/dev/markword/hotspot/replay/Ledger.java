package dev.markword.hotspot.replay;

import dev.markword.hotspot.scenario.Scenario;
import dev.markword.hotspot.scenario.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who holds each object, and who is blocked on it. From this the replay knows what to wait for
 * after a step, and that a scenario cannot finish. It never predicts which thread wakes.
 */
final class Ledger {
    private final Scenario scenario;
    private final Map<String, Entry> objects = new HashMap<>();

    /** For each blocked thread, the step that it is in, oldest first. */
    private final Map<String, Step> blocked = new LinkedHashMap<>();

    private static final class Entry {
        /** The enters that each thread has not exited. A thread in the wait set keeps its count. */
        final Map<String, Integer> holds = new HashMap<>();

        final List<String> queued = new ArrayList<>();
        final Deque<String> waitSet = new ArrayDeque<>();

        @Nullable
        String owner;
    }

    Ledger(Scenario scenario) {
        this.scenario = scenario;
    }

    private Entry of(Step step) {
        return objects.computeIfAbsent(step.object(), name -> new Entry());
    }

    @Nullable
    Step blockedStep(String thread) {
        return blocked.get(thread);
    }

    boolean isHeldByAnother(Step step) {
        String owner = of(step).owner;
        return owner != null && !owner.equals(step.thread());
    }

    boolean isFree(Step step) {
        return of(step).owner == null;
    }

    boolean isIdle(Step step) {
        return isFree(step) && of(step).queued.isEmpty() && of(step).waitSet.isEmpty();
    }

    /** The threads that want the step's object as soon as it is free. */
    List<String> queued(Step step) {
        return List.copyOf(of(step).queued);
    }

    void entered(Step step) {
        of(step).owner = step.thread();
        of(step).holds.merge(step.thread(), 1, Integer::sum);
    }

    void exited(Step step) {
        if (of(step).holds.merge(step.thread(), -1, Integer::sum) == 0) {
            of(step).owner = null;
        }
    }

    void queues(Step step) {
        blocked.put(step.thread(), step);
        of(step).queued.add(step.thread());
    }

    void awaits(Step step) {
        blocked.put(step.thread(), step);
        of(step).waitSet.add(step.thread());
        of(step).owner = null;
    }

    /** HotSpot and the engine both notify the longest waiter. */
    void notified(Step step, boolean all) {
        Entry entry = of(step);
        for (int left = all ? entry.waitSet.size() : Math.min(1, entry.waitSet.size()); left > 0; left--) {
            entry.queued.add(entry.waitSet.remove());
        }
    }

    void interrupted(Step blockedStep) {
        if (of(blockedStep).waitSet.remove(blockedStep.thread())) {
            of(blockedStep).queued.add(blockedStep.thread());
        }
    }

    /** Returns the step that the thread was blocked in. */
    Step resumed(String thread) {
        Step step = Objects.requireNonNull(blocked.remove(thread));
        of(step).queued.remove(thread);
        of(step).owner = thread;
        return step;
    }

    /** Refuses a step after which some threads block each other in a circle. */
    void requireNoDeadlock(Step cause) {
        for (Step start : blocked.values()) {
            List<String> links = new ArrayList<>();
            Step step = start;
            while (step != null && links.size() < blocked.size() && isQueued(step)) {
                String owner = of(step).owner;
                links.add("%s needs %s (line %s), which %s holds"
                        .formatted(step.thread(), step.object(), step.line(), owner));
                if (start.thread().equals(owner)) {
                    throw scenario.mistake(
                            cause, "deadlock: " + String.join("; ", links) + "; take the locks in one order");
                }
                step = blocked.get(owner);
            }
        }
    }

    /** Refuses a scenario that has run out of steps while a thread is blocked. */
    void requireNobodyBlocked() {
        for (Step step : blocked.values()) {
            if (!isQueued(step)) {
                throw scenario.mistake(
                        step,
                        "%s waits on %s for ever; have another thread notify it"
                                .formatted(step.thread(), step.object()));
            }
        }
        for (Step step : blocked.values()) {
            String owner = of(step).owner;
            if (!blocked.containsKey(owner)) {
                throw scenario.mistake(
                        step,
                        "%s blocks for ever, as %s never releases %s; add '%2$s exit %3$s'"
                                .formatted(step.thread(), owner, step.object()));
            }
        }
    }

    private boolean isQueued(Step step) {
        return of(step).queued.contains(step.thread());
    }
}
