package dev.markword.explorer.search;

import org.jspecify.annotations.Nullable;

/** Something that threads contend for: a location, a monitor, or the states of the threads. */
public final class Resource {
    /** How often it has been written, if it is a location. */
    public int writes;

    @Nullable
    Event last;

    @Nullable
    Event lastWrite;

    /** The threads that have used it. */
    long users;
}
