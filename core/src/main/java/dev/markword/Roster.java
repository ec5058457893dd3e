package dev.markword;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;

/**
 * The threads that may hold a bias of one class, and so the threads that its bulk operations stop. Past
 * {@link #CAPACITY} records it gives up and stands for every registered thread, which keeps it small and enrolment
 * quick. Nobody is ever struck off: the record of an ended thread goes to a new thread, enrolment and all.
 */
final class Roster {
    static final int CAPACITY = 64;

    private static final ThreadRecord[] NOBODY = {};
    private static final ThreadRecord[] EVERYBODY = {};

    private static final VarHandle MEMBERS;

    static {
        try {
            MEMBERS = MethodHandles.lookup().findVarHandle(Roster.class, "members", ThreadRecord[].class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** Copied on write. */
    private volatile ThreadRecord[] members = NOBODY;

    /** Once this returns, {@link #snapshot} includes the caller for as long as it lives. */
    void enrol(ThreadRecord self) {
        ThreadRecord[] current;
        do {
            current = members;
        } while (!covers(current, self) && !MEMBERS.compareAndSet(this, current, with(current, self)));
    }

    List<ThreadRecord> snapshot() {
        ThreadRecord[] current = members;
        return current == EVERYBODY ? ThreadRegistry.snapshot() : List.of(current);
    }

    private static boolean covers(ThreadRecord[] current, ThreadRecord self) {
        for (ThreadRecord member : current) {
            if (member == self) {
                return true;
            }
        }
        return current == EVERYBODY;
    }

    private static ThreadRecord[] with(ThreadRecord[] current, ThreadRecord self) {
        if (current.length == CAPACITY) {
            return EVERYBODY;
        }
        ThreadRecord[] grown = Arrays.copyOf(current, current.length + 1);
        grown[current.length] = self;
        return grown;
    }
}
