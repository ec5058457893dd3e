package dev.markword.explorer.rewriting;

/** What rewriting does to a method. The {@link JdkTable} says which gets which. */
enum Treatment {
    EXPLORED(Origin.LIBRARY),
    TRUSTED(Origin.TRUSTED),
    ATOMIC(Origin.ATOMIC),
    HANDLE(Origin.HANDLE),
    /** Invisible if it takes and returns only values, and otherwise explored. */
    VALUE(Origin.LIBRARY),
    /** It is left as it is, and what it calls is explored. */
    BARE(Origin.FOREIGN),
    /** The JDK code under it is not explored. Code under test that it calls back is. */
    INVISIBLE(Origin.FOREIGN),
    /** The same, and its result is safely published. */
    PUBLISHING(Origin.FOREIGN),
    /** Nothing under it is explored. */
    LOADING(Origin.FOREIGN),
    /** A call of it is a step outside the heap, as that of a native method is. */
    ONE_STEP(Origin.FOREIGN),
    /** A call of it makes a test inconclusive. */
    OBSTACLE(Origin.FOREIGN),
    /** The same, however it is reached. */
    OBSTACLE_INSIDE(Origin.FOREIGN);

    final Origin origin;

    Treatment(Origin origin) {
        this.origin = origin;
    }

    /** Whether the method's own code stays as it is. */
    boolean leavesBody() {
        return this == BARE || this == ONE_STEP || this == OBSTACLE;
    }
}
