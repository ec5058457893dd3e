package dev.markword.explorer.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;

/**
 * Tells whether x86's store buffers can give an execution. They can if its accesses fit one order, that of their taking effect
 * in memory, in which a thread's read alone may overtake its earlier writes (Owens, Sarkar and Sewell, TPHOLs 2009). The
 * accesses must all release and acquire, so that what a thread knows takes in every write that it has read from another.
 */
public final class StoreBuffers {
    private final List<Access> accesses = new ArrayList<>();
    private final Map<Write, Access> writers = new HashMap<>();

    /** By slot, and then by time. */
    private final Map<Integer, NavigableMap<Integer, Access>> reads = new HashMap<>();

    private final Map<Integer, NavigableMap<Integer, Access>> writes = new HashMap<>();

    private static final class Access {
        final Location location;
        final Write seen;
        final List<Access> later = new ArrayList<>();
        int earlier;

        /** Takes the write that it made, or else the one that it read. */
        Access(Location location, Write seen) {
            this.location = location;
            this.seen = seen;
        }
    }

    /** The observer has just made an access, which has made this write or else read it. */
    public void add(Observer observer, Location location, Write write, boolean wrote) {
        Access access = new Access(location, write);
        follow(reads, observer, observer.time, access);
        follow(writes, observer, wrote ? observer.time : observer.drainedAt, access);
        accesses.add(access);
        (wrote ? writes : reads)
                .computeIfAbsent(observer.slot, slot -> new TreeMap<>())
                .put(observer.time, access);
        if (wrote) {
            writers.put(write, access);
        }
    }

    /** Puts an access behind those of one kind that its thread knows of others, and behind its own up to a time. */
    private static void follow(
            Map<Integer, NavigableMap<Integer, Access>> kind, Observer observer, int ownTime, Access access) {
        kind.forEach((slot, byTime) -> {
            Map.Entry<Integer, Access> last =
                    byTime.floorEntry(slot == observer.slot ? ownTime : observer.cur.at(slot));
            if (last != null) {
                order(last.getValue(), access);
            }
        });
    }

    private static void order(Access first, Access second) {
        first.later.add(second);
        second.earlier++;
    }

    /** For the end, and only once. */
    public boolean canGiveAll() {
        for (Access access : accesses) {
            Access overwriter = null;
            for (int index = access.seen.index + 1;
                    overwriter == null && index <= access.location.lastIndex();
                    index++) {
                overwriter = writers.get(access.location.at(index));
            }
            if (overwriter != null) {
                order(access, overwriter);
            }
        }
        Queue<Access> due = new ArrayDeque<>(
                accesses.stream().filter(access -> access.earlier == 0).toList());
        int placed = 0;
        for (; !due.isEmpty(); placed++) {
            for (Access next : due.remove().later) {
                if (--next.earlier == 0) {
                    due.add(next);
                }
            }
        }
        return placed == accesses.size();
    }
}
