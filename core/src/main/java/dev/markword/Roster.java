package dev.markword;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads that may hold a bias of one class, and so the threads that its bulk operations stop. Past
 * {@link #CAPACITY} records it gives up its list, which keeps it small and enrolment quick, and stands for the
 * registered threads that bear its {@link #mark}. Nobody is struck off the list: the record of an ended thread goes to
 * a new thread, enrolment and all.
 */
final class Roster {
    static final int CAPACITY = 64;

    private static final ThreadRecord[] NOBODY = {};
    private static final ThreadRecord[] UNLISTED = {};

    private static final AtomicInteger ROSTERS = new AtomicInteger();
    private static final VarHandle MEMBERS;

    static {
        try {
            MEMBERS = MethodHandles.lookup().findVarHandle(Roster.class, "members", ThreadRecord[].class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** One bit. Rosters that share it may stop each other's threads, which costs only time, so the counter needs no order. */
    private final long mark = 1L << ROSTERS.getAndIncrement();

    /** Copied on write. */
    private volatile ThreadRecord[] members = NOBODY;

    /** Once this returns, {@link #snapshot} includes the caller for as long as it lives. */
    void enrol(ThreadRecord self) {
        long marks = self.rosterMarks;
        if ((marks & mark) == 0) {
            self.rosterMarks = marks | mark;
        }
        ThreadRecord[] current;
        do {
            current = members;
        } while (!covers(current, self) && !MEMBERS.compareAndSet(this, current, with(current, self)));
    }

    List<ThreadRecord> snapshot() {
        ThreadRecord[] current = members;
        return current == UNLISTED ? ThreadRegistry.bearing(mark) : List.of(current);
    }

    private static boolean covers(ThreadRecord[] current, ThreadRecord self) {
        for (ThreadRecord member : current) {
            if (member == self) {
                return true;
            }
        }
        return current == UNLISTED;
    }

    private static ThreadRecord[] with(ThreadRecord[] current, ThreadRecord self) {
        if (current.length == CAPACITY) {
            return UNLISTED;
        }
        ThreadRecord[] grown = Arrays.copyOf(current, current.length + 1);
        grown[current.length] = self;
        return grown;
    }
}
