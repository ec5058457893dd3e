package dev.markword.explorer.rewriting;

/** What an instruction does to a location. */
public enum Access {
    READ,
    WRITE,
    /** A read-modify-write that always writes. */
    UPDATE,
    COMPARE_AND_SET,
    WEAK_COMPARE_AND_SET;

    public boolean compares() {
        return this == COMPARE_AND_SET || this == WEAK_COMPARE_AND_SET;
    }
}
