package dev.markword.explorer.rewriting;

/** What is about to happen at a site. */
public enum Action {
    FIELD,
    STATIC_FIELD,
    ELEMENT,
    UNSAFE,
    REFLECTED_FIELD,
    REFLECTED_ELEMENT,
    /** An array of primitives is passed to code that has no hooks. */
    ARRAY_ARGUMENT,
    /** {@code Unsafe} changes or frees a range of memory. */
    BULK,
    BYTE_COPY,
    FENCE,
    ARRAY_COPY,
    CLONED,
    BORN,
    LAMBDA_BORN,
    /** A constructor that has set final fields returns. */
    FREEZE,
    /** A record's generated {@code equals}, {@code hashCode} or {@code toString} reads its fields, which has no hooks. */
    COMPONENTS,

    CALL,
    /** A method of an object whose insides are not explored is called. */
    FOREIGN_CALL,
    /** A call reads or changes state that unexplored code keeps. */
    HIDDEN_STATE,
    OBSTACLE,
    INITIALIZER,

    /** A loop turns whose end depends only on what it reads. */
    LOOP,
    /** A loop turns that counts towards its end. */
    COUNTED_LOOP,
    /** The same, with a loop of the first kind inside. */
    COUNTED_OUTER_LOOP,

    LOCK,
    /** A synchronized method has been entered, and so holds the real monitor already. */
    LOCKED,
    UNLOCK,
    WAIT,
    NOTIFY,
    NOTIFY_ALL,
    PARK,
    UNPARK,
    SLEEP,

    START,
    JOIN,
    IS_ALIVE,
    GET_STATE,
    INTERRUPT,
    IS_INTERRUPTED,
    CLEAR_INTERRUPT,
    UNCAUGHT,
    EXIT,
    /** One thread, or every thread, is made to execute a full fence. */
    HEAVY_BARRIER,

    NANO_TIME,
    MILLIS,
    /** Code that has no hooks is asked for the time. */
    REAL_CLOCK,
    /** The code under test may be asking for an identity hash. */
    HASH,
    RANDOM,
    /** A random number is drawn from a range, which may be small enough to try every value. */
    PICK,
    THREAD_ID
}
