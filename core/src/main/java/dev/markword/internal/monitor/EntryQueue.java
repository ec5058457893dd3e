package dev.markword.internal.monitor;

import dev.markword.QueuePolicy;
import org.jspecify.annotations.Nullable;

/**
 * The arrival stack, and in front of it the entry list, which only the monitor's owner touches. A waiter stays where it
 * is until it is gone, so an heir that loses to a barging thread keeps its place.
 */
final class EntryQueue extends ArrivalStack {
    private static final int PURGE_SLACK = 16;

    private @Nullable Waiter head;
    private @Nullable Waiter tail;
    private int listed;

    /** For the owner: the waiter to wake next. {@code queued} is about how many waiters are live. */
    @Nullable
    Waiter next(QueuePolicy policy, int queued) {
        if (listed > 2 * queued + PURGE_SLACK) {
            purge();
        }
        return switch (policy) {
            case DRAIN -> first() != null ? head : appendArrivals();
            case DRAIN_REVERSED, FAIR -> first() != null ? head : refillOldestFirst();
            case ARRIVALS_FIRST -> newestArrival();
            case APPEND -> appendArrivals();
            case PREPEND -> prependArrivals();
        };
    }

    /** For the owner: a live waiter, whatever the policy. Unlike {@link #next}, it can stop at any call. */
    @Nullable
    Waiter any() {
        return first() != null ? head : newestArrival();
    }

    /** For the owner. JDK 17 puts a notified thread straight on an empty entry list. */
    void addSignalled(Waiter waiter, QueuePolicy policy) {
        if (policy == QueuePolicy.DRAIN && first() == null) {
            insertAfter(null, waiter);
        } else {
            push(waiter);
        }
    }

    /** For the owner, when nobody is queued: lets go of the last waiters, and so of their threads. */
    void trim() {
        if (head != null) {
            first();
        }
        popGone();
    }

    /** Newest first, behind the list. */
    private @Nullable Waiter appendArrivals() {
        for (Waiter waiter = takeArrivals(); waiter != null; waiter = olderThan(waiter)) {
            insertAfter(tail, waiter);
        }
        return first();
    }

    /** Newest first, before the list. */
    private @Nullable Waiter prependArrivals() {
        Waiter previous = null;
        for (Waiter waiter = takeArrivals(); waiter != null; waiter = olderThan(waiter)) {
            insertAfter(previous, waiter);
            previous = waiter;
        }
        return first();
    }

    /** The list is empty. */
    private @Nullable Waiter refillOldestFirst() {
        for (Waiter waiter = takeArrivals(); waiter != null; waiter = olderThan(waiter)) {
            insertAfter(null, waiter);
        }
        return first();
    }

    private @Nullable Waiter first() {
        while (head != null && head.isGone()) {
            head = head.nextEntry;
            listed--;
        }
        if (head == null) {
            tail = null;
        }
        return head;
    }

    /** A null {@code previous} is the front. */
    private void insertAfter(@Nullable Waiter previous, Waiter waiter) {
        if (previous == null) {
            waiter.nextEntry = head;
            head = waiter;
        } else {
            waiter.nextEntry = previous.nextEntry;
            previous.nextEntry = waiter;
        }
        if (previous == tail) {
            tail = waiter;
        }
        listed++;
    }

    /** Gone waiters behind a live one never reach the head while newer ones are put in front. */
    private void purge() {
        Waiter waiter = head;
        head = null;
        tail = null;
        listed = 0;
        while (waiter != null) {
            Waiter next = waiter.nextEntry;
            if (!waiter.isGone()) {
                insertAfter(tail, waiter);
            }
            waiter = next;
        }
    }
}
