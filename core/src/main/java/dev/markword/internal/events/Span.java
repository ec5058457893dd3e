package dev.markword.internal.events;

/** A flight recorder event that has begun. One that is never finished is not recorded. */
public interface Span {
    /** What every operation gets while nothing is being recorded. */
    Span NONE = () -> {};

    void finish();

    default void usedBarrier(String barrier) {}
}
