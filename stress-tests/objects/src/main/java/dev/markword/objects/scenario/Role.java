package dev.markword.objects.scenario;

import dev.markword.client.Item;
import java.util.List;

/** What an argument is for, which decides the numbers that it is made from. */
public enum Role {
    /** A key, or an element of a set. The first and the last of these collide. */
    KEY(1, 2, 1 + Item.COLLIDING),
    /** A value that no other call has. The scenario numbers them from 1. */
    NEW(0),
    /** A value that another call may have brought. */
    KNOWN(1, 2),
    /** Nothing is known of it. */
    ANY(1, 2),
    /** A boolean, or a function that returns null for 0. The scenario numbers the others as it does new values. */
    FLAG(1, 0),
    /** Such as a timeout. */
    FIXED(1);

    @SuppressWarnings("ImmutableEnumChecker") // it is List.of
    final List<Integer> few;

    Role(Integer... few) {
        this.few = List.of(few);
    }

    /** Whether calls that share it work on the same part of the object. */
    boolean selects() {
        return this == KEY || this == ANY;
    }
}
