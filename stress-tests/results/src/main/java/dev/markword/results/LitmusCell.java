package dev.markword.results;

/**
 * A test's place in the litmus matrix.
 *
 * @param reordered the id of the outcome that sequential consistency rules out
 */
public record LitmusCell(String shape, String sync, String reordered) {}
