package dev.markword.explorer;

/**
 * An ordered access or a fence of the code under test, in a next weaker mode.
 *
 * @param id for {@link Request#weakened}; the same in every JVM
 * @param source as in {@code Seqlock.java:31}
 * @param what as in {@code VarHandle.setRelease} or {@code write of ready}
 * @param from an access mode, a kind of fence, or {@code heavy barrier}
 * @param to the same, or {@code none}
 */
public record Weakening(String id, String source, String what, String from, String to) {}
