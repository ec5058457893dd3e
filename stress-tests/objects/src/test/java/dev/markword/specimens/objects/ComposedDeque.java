package dev.markword.specimens.objects;

import java.util.concurrent.LinkedBlockingDeque;

/** A deque that builds some of its methods from others. */
public class ComposedDeque extends LinkedBlockingDeque<Object> {
    private static final long serialVersionUID = 1L;

    public enum Flaw {
        PEEKS_THEN_REMOVES,
        EVICTS_IN_TWO_STEPS
    }

    private final Flaw flaw;

    ComposedDeque(Flaw flaw) {
        super(3);
        this.flaw = flaw;
    }

    @Override
    public Object pollLast() {
        if (flaw != Flaw.PEEKS_THEN_REMOVES) {
            return super.pollLast();
        }
        Object last = peekLast();
        super.pollLast();
        return last;
    }

    @Override
    public boolean offerFirst(Object item) {
        if (flaw == Flaw.EVICTS_IN_TWO_STEPS && remainingCapacity() == 0) {
            super.pollLast();
        }
        return super.offerFirst(item);
    }
}
