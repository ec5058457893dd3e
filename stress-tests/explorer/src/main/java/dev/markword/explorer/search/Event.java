package dev.markword.explorer.search;

import org.jspecify.annotations.Nullable;

/** A step of a thread, described as far as it can matter which of two steps comes first. */
public final class Event {
    /** Its result depends on the writes so far. */
    public static final int READS = 1;

    /** It writes, or tries to. */
    public static final int WRITES = 2;

    /** Other steps of this kind on its resource cannot overlook it. */
    public static final int IN_ORDER = 4;

    /** It takes part in the one order of volatile accesses and full fences. */
    public static final int VOLATILE = 8;

    public static final int FULL_FENCE = 16;

    /** It initializes a class. */
    public static final int INITIALIZES = 32;

    public final int thread;
    public final int time;
    final int site;
    final int traits;
    final @Nullable Resource resource;

    /** The parts of the resource that it concerns. */
    public long parts = -1;

    /** It has tried to write, as a compare-and-set does, and wrote nothing. */
    public boolean failed;

    /** It is part of a turn of a loop that repeats the turns before. */
    public boolean idle;

    /** The next step on its location is a volatile write that races with it. */
    boolean unobserved;

    @Nullable
    Event previous;

    @Nullable
    Event previousVolatile;

    /** The strategy's number for the decision to take it now, or -1. */
    int decision = -1;

    public Event(int thread, int time, int site, @Nullable Resource resource, int traits) {
        this.thread = thread;
        this.time = time;
        this.site = site;
        this.resource = resource;
        this.traits = traits;
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    /** Whether it is a volatile write that reads nothing. */
    boolean onlyOverwrites() {
        return has(VOLATILE) && !has(READS);
    }

    /** Whether {@link #gainsByFollowing} can ever hold. A write that is not volatile can take any place later on. */
    boolean mayGainByWaiting() {
        return has(READS | IN_ORDER | FULL_FENCE);
    }

    /**
     * Whether something can happen with this step after the other that cannot with it before. The relation is not
     * symmetric: a read that comes after a write can still overlook it, unless both are volatile. A step that has failed
     * is a read, though it might not have failed ahead of a write.
     */
    boolean gainsByFollowing(Event other) {
        if (has(FULL_FENCE)) {
            return other.has(FULL_FENCE | VOLATILE);
        }
        if (other.has(FULL_FENCE)) {
            return has(VOLATILE) && writes();
        }
        if (resource == null || !resource.equals(other.resource) || (parts & other.parts) == 0) {
            return false;
        }
        return (has(READS) && (writes() ? other.has(WRITES) : other.writes()))
                || (writes() && has(IN_ORDER) && other.has(IN_ORDER));
    }

    private boolean writes() {
        return has(WRITES) && !failed;
    }
}
