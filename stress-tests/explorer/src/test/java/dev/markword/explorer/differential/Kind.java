package dev.markword.explorer.differential;

import java.util.List;
import java.util.stream.Stream;

/**
 * A kind of shared thing, and what actors do with it. {@link Kinds} says how the templates are written.
 *
 * @param members the fields, methods and classes that declare the thing
 * @param last what the arbiter reads when the actors have ended
 * @param writes the statements that change the thing
 * @param reads the statements that only look at it
 */
record Kind(String name, String members, String last, List<String> writes, List<String> reads) {
    static Kind kind(String name, String members, String last) {
        return new Kind(name, members, last, List.of(), List.of());
    }

    Kind writes(String... more) {
        return new Kind(name, members, last, join(writes, List.of(more)), reads);
    }

    Kind reads(String... more) {
        return new Kind(name, members, last, writes, join(reads, List.of(more)));
    }

    List<String> statements() {
        return join(writes, reads);
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
