package dev.markword.explorer.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The one order of volatile accesses and full fences. As a rule it is the order in which they are taken, kept as the global
 * view {@code S}, and the search tries the other orders by trying other schedules.
 *
 * <p>No schedule puts a step before one that has led to it. Yet a volatile write is no fence for the weaker writes after
 * it: a thread that sees one of those may still come earlier in the order. So steps that a thread hears of in such a way
 * come <em>loose</em>. They leave {@code S}, and an access may overlook them as long as the {@link Precedence} of all
 * steps has no cycle.
 */
final class VolatileOrder {
    /** The slot of a view that has the number of the last full fence that it knows. */
    static final int SLOT = 0;

    /** Something has been refused that may be legal. */
    boolean tooStrict;

    private final Precedence precedence = new Precedence();

    /** By slot: its steps that are not loose, oldest first. */
    private final List<ArrayDeque<Precedence.Node>> fixed = new ArrayList<>();

    /** What the last fence knew. */
    private View fenced = View.EMPTY;

    private View s = View.EMPTY;
    private boolean hasLooseSteps;

    /** The number of the last fence that has come loose, or 0. */
    private int looseFence;

    /** Steps of one thread on one location, with no other step between them. */
    static final class Run {
        /** The time of the step after them. */
        int leftAt = Integer.MAX_VALUE;
    }

    /** What a volatile access cannot overlook. */
    View floor() {
        return looseFence == 0 ? s : View.EMPTY.with(SLOT, precedence.size());
    }

    /** A read is about to see this write, and has acquired nothing yet. */
    void hear(Observer observer, Write write, Mode mode) {
        if (write.writer == 0 || observer.knows(write.thread(), write.madeAt)) {
            return;
        }
        boolean keepsOrder = mode == Mode.VOLATILE
                ? write.isVolatile
                : !write.isVolatile && mode.acquires() && write.view.at(write.writer) == write.madeAt;
        for (int slot = 1; slot < fixed.size(); slot++) {
            int heard = slot == write.writer ? write.madeAt : write.heard.at(slot);
            if (!keepsOrder && slot != observer.slot && heard > observer.cur.at(slot)) {
                loosen(fixed.get(slot), heard);
            }
        }
    }

    private void loosen(Queue<Precedence.Node> steps, int until) {
        while (!steps.isEmpty() && steps.element().time <= until) {
            Precedence.Node step = steps.remove();
            hasLooseSteps = true;
            if (step.write == null) {
                looseFence = Math.max(looseFence, step.number);
            } else if (step.writes) {
                step.write.forget(SLOT);
            }
        }
    }

    boolean permits(Observer observer, Location location, int index, Mode mode, boolean reads, boolean writes) {
        if (!hasLooseSteps || index == location.lastIndex()) {
            return true;
        }
        Write write = location.at(index);
        Precedence.Answer answer;
        if (mode == Mode.VOLATILE) {
            View known = reads ? observer.cur.join(write.view).join(write.volatileView) : observer.cur;
            answer = precedence.admits(Precedence.Node.trial(observer, known, location, write, writes));
            if (answer == Precedence.Answer.YES && writes && isReadLater(location, index)) {
                answer = Precedence.Answer.UNKNOWN;
            }
        } else {
            View known = reads && mode.acquires() ? observer.cur.join(write.view) : observer.cur;
            answer = precedence.admitsAfterFence(known.at(SLOT), location, index);
        }
        tooStrict |= answer == Precedence.Answer.UNKNOWN;
        return answer == Precedence.Answer.YES;
    }

    /** Such a reader would have had to acquire from the new write too (JLS 17.4.4), and has gone on without. */
    private static boolean isReadLater(Location location, int index) {
        for (int later = index + 1; later <= location.lastIndex(); later++) {
            if (location.at(later).isVolatile && location.at(later).hasVolatileReader) {
                return true;
            }
        }
        return false;
    }

    /** An access in any mode has read or made this write. */
    void access(Observer observer, Location location, Write write, Mode mode, boolean writes) {
        write.fence = Math.max(write.fence, observer.cur.at(SLOT));
        if (mode == Mode.VOLATILE) {
            Precedence.Node step = add(observer, location, write, writes);
            if (writes) {
                write.number = step.number;
                write.markSeen(SLOT, step.number, false);
                s = fenced.with(SLOT, step.number);
            }
        }
        if (hasLooseSteps && write.index < location.lastIndex()) {
            precedence.noteOverlooking(
                    mode == Mode.VOLATILE ? precedence.size() : observer.cur.at(SLOT), location, write.index);
        }
    }

    /** Fences keep the order in which they are taken, and each knows what the one before did. */
    void fence(Observer observer) {
        tooStrict |= looseFence > observer.cur.at(SLOT);
        observer.learn(fenced.with(SLOT, precedence.size() + 1));
        add(observer, null, null, false);
        fenced = observer.snapshot();
        s = fenced;
    }

    private Precedence.Node add(Observer observer, @Nullable Location location, @Nullable Write write, boolean writes) {
        Precedence.Node step = precedence.add(observer, location, write, writes);
        while (fixed.size() <= observer.slot) {
            fixed.add(new ArrayDeque<>());
        }
        fixed.get(observer.slot).add(step);
        return step;
    }
}
