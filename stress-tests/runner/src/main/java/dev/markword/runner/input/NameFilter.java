package dev.markword.runner.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** The regular expressions of a repeatable option, of which any one may be found in a name. */
public record NameFilter(List<String> expressions) {
    public static final NameFilter NONE = new NameFilter(List.of());

    public NameFilter {
        expressions = List.copyOf(expressions);
    }

    /** Parses the values of an option, which is named in the refusal. */
    public static NameFilter parse(String option, List<String> expressions) {
        NameFilter filter = new NameFilter(expressions);
        expressions.forEach(expression -> check(option, expression));
        check(option, filter.toString());
        return filter;
    }

    /** Returns the expression that selects one name alone. */
    public static String exactly(String name) {
        return "^" + name.replaceAll("[.$^*+?|(){}\\[\\]\\\\]", "\\\\$0") + "$";
    }

    public boolean isEmpty() {
        return expressions.isEmpty();
    }

    public Predicate<String> finds() {
        return expressions.stream()
                .map(expression -> Pattern.compile(expression).asPredicate())
                .reduce(name -> false, Predicate::or);
    }

    /** Returns one expression for them all. */
    @Override
    public String toString() {
        return expressions.size() == 1
                ? expressions.get(0)
                : expressions.stream()
                        .map(expression -> "(?:" + expression + ")")
                        .collect(Collectors.joining("|"));
    }

    private static void check(String option, String expression) {
        try {
            Pattern.compile(expression);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    option + " '" + expression + "' is not a regular expression (" + e.getDescription()
                            + "); write .* for any text, and a backslash before a special character",
                    e);
        }
    }
}
