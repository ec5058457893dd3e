package dev.markword.results;

import java.util.List;

/**
 * The code of a test.
 *
 * @param shared the fields, constructor and helper methods that the actors share
 */
public record Source(String shared, List<Method> methods) {
    public Source {
        methods = List.copyOf(methods);
    }

    /**
     * A method that jcstress calls.
     *
     * @param role {@code "actor"}, {@code "arbiter"} or {@code "signal"}
     */
    public record Method(String role, String name, String code) {}
}
