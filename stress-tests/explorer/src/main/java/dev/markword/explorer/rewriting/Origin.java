package dev.markword.explorer.rewriting;

/** Whose code a site is in, which decides how its accesses are modelled. */
public enum Origin {
    /** A test, or a library that it calls. */
    TESTED,
    /** Scaffolding of a test. It sees the latest values, and orders nothing. */
    HARNESS,
    /** Scaffolding that orders as it is written. Like the other kind, it is neither shown nor weakened. */
    ORDERING_HARNESS,
    /** Ordinary code of the JDK, such as {@code ArrayList} or {@code Formatter}. */
    LIBRARY,
    /** The insides of {@code java.util.concurrent} and of the packages that the user trusts, which run at volatile strength. */
    TRUSTED,
    /** An atomic class, which makes an access on behalf of its caller. */
    ATOMIC,
    /** The implementation of a {@code VarHandle}, which does the same. Its own fields are of no interest. */
    HANDLE,
    /** Code that is not explored, and has at most a few hooks. */
    FOREIGN;

    public boolean isJdk() {
        return this != TESTED && !isHarness();
    }

    public boolean isHarness() {
        return this == HARNESS || this == ORDERING_HARNESS;
    }

    public boolean actsForCaller() {
        return this == ATOMIC || this == HANDLE;
    }
}
