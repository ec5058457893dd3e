package dev.markword.explorer.rewriting;

/** A way to model a method of the JDK. The {@link JdkTable} says which has which. */
enum Rule {
    // CallHooks applies these where the method is called.
    UNSAFE,
    ARRAY_COPY,
    CLONE,
    ALLOCATION,
    REFLECTED_FIELD,
    REFLECTED_ELEMENT,
    STANDARD_STREAM,
    REFERENT,
    HASH,
    WAIT,
    NOTIFY,
    CONDITION,
    HOLDS_LOCK,
    SLEEP,
    YIELD,
    CURRENT_THREAD,
    THREAD_ID,
    THREAD_NUMBER,
    NANO_TIME,
    MILLIS,
    EPOCH_NANOS,
    RANDOM,
    SPLITTABLE_SEED,
    RANDOM_BYTES,
    PICK,
    CLEANER,
    SETTING,

    // InsideHooks applies these, from THREAD on, inside the method.
    THREAD,
    MISMATCH,
    DESERIALIZED,
    THREAD_LOCAL,
    SALTED_ORDER,
    OWN_FRAMES,
    STANDARD_INPUT;

    boolean appliesInside() {
        return compareTo(THREAD) >= 0;
    }

    /** Whether its result must be the same in every JVM, even in a static initializer. */
    boolean holdsInInitializers() {
        return this == NANO_TIME || this == MILLIS || this == EPOCH_NANOS || this == RANDOM || this == SPLITTABLE_SEED;
    }
}
