package dev.markword.explorer.model;

import org.jspecify.annotations.Nullable;

/**
 * The one order of volatile accesses and full fences, as the global view {@code S}. Steps join it as they are taken.
 *
 * <p>That alone would make a volatile write a fence for the weaker writes after it, which it is not. So when another
 * thread sees such a later write without acquiring, the volatile write is taken out of {@code S} again, provided that
 * nothing has had to follow it in the order yet. It goes back in, at the end, just before the first step that has to: a
 * volatile access or full fence of a thread that knows of it, or one that meets it or a later write of its location.
 */
final class VolatileOrder {
    /** The slot of a view that counts volatile writes. */
    private static final int SLOT = 0;

    View s = View.EMPTY;

    /** The volatile writes that nothing has had to follow. A thread has at most one. */
    private @Nullable Unfollowed unfollowed;

    private static final class Unfollowed {
        final Location location;
        final Write write;
        boolean takenOut;

        @Nullable
        Unfollowed next;

        Unfollowed(Location location, Write write, @Nullable Unfollowed next) {
            this.location = location;
            this.write = write;
            this.next = next;
        }
    }

    /** A read in any mode has seen this write, and has acquired what it is going to. */
    void read(Observer observer, Write seen) {
        for (Unfollowed each = unfollowed; each != null; each = each.next) {
            if (seen.writer == each.write.writer && seen.madeAt > each.write.madeAt && !knows(observer, each)) {
                each.takenOut = true;
                each.write.forget(SLOT);
            }
        }
    }

    /** A volatile read or write of the write at the index. Returns whether it comes before one that is taken out. */
    boolean access(Observer observer, Location location, int index) {
        boolean overtakes = false;
        Unfollowed each = unfollowed;
        for (unfollowed = null; each != null; ) {
            boolean here = each.location.equals(location);
            boolean follows = knows(observer, each) || (here && location.hasByIndex(each.write, index));
            overtakes |= here && !follows;
            each = keepUnless(follows, each);
        }
        return overtakes;
    }

    void write(Observer observer, Location location, int index) {
        Write write = location.at(index);
        boolean overtakes = access(observer, location, index);
        append(write);
        if (!overtakes) {
            unfollowed = new Unfollowed(location, write, unfollowed);
        }
    }

    void fence(Observer observer) {
        observer.learn(s);
        Unfollowed each = unfollowed;
        for (unfollowed = null; each != null; ) {
            each = keepUnless(
                    each.location.hasByIndex(each.write, each.location.oldestFor(observer, View.EMPTY, false)), each);
        }
        observer.learn(s);
        s = observer.snapshot();
    }

    /** Returns the next of the old list. */
    private @Nullable Unfollowed keepUnless(boolean followed, Unfollowed each) {
        Unfollowed next = each.next;
        if (!followed) {
            each.next = unfollowed;
            unfollowed = each;
        } else if (each.takenOut) {
            append(each.write);
        }
        return next;
    }

    private void append(Write write) {
        s = s.with(SLOT, s.at(SLOT) + 1);
        write.markSeen(SLOT, s.at(SLOT), false);
    }

    private static boolean knows(Observer observer, Unfollowed each) {
        return observer.knows(each.write.writer - 1, each.write.madeAt);
    }
}
