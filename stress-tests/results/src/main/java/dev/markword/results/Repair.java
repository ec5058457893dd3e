package dev.markword.results;

/**
 * A place of the code under test that has to order more strongly.
 *
 * @param source a file and a line; for a field, the first that accesses it
 * @param access such as {@code "AtomicBoolean.setOpaque"} or {@code "field ready"}
 */
public record Repair(String source, String access, String from, String to) {
    public String sentence() {
        return source + ": make " + access + " " + to + ", not " + from;
    }
}
