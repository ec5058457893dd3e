package dev.markword.results;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Which tests the user asked for. With the tests that ran, the two lists name every test on the class path, so a test
 * that was left out can be told from one that no longer exists.
 *
 * @param filter the regular expression that had to be found in a test's name
 * @param exclude the regular expression that was not to be found there, or empty
 * @param suite the class path of a foreign suite
 * @param lock the class of the user's lock
 * @param otherShards the selected tests that fell to other shards
 * @param leftOut the tests that exist but were not selected
 */
public record Selection(
        String filter,
        String exclude,
        String suite,
        String lock,
        @Nullable Shard shard,
        List<String> otherShards,
        List<String> leftOut) {

    /** The whole of the built-in suite. */
    public static final Selection ALL = new Selection("", "", "", "", null, List.of(), List.of());

    public Selection {
        otherShards = List.copyOf(otherShards);
        leftOut = List.copyOf(leftOut);
        try {
            Pattern.compile(filter);
            Pattern.compile(exclude);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("the filter is not a regular expression", e);
        }
    }

    /** Returns which names were not asked for. A run that lacks any other test has lost it. */
    public Predicate<String> omits() {
        Set<String> stillThere = new HashSet<>(leftOut);
        stillThere.addAll(otherShards);
        return selects().negate().or(stillThere::contains);
    }

    /** Returns which names the two expressions select. */
    private Predicate<String> selects() {
        Predicate<String> wanted = Pattern.compile(filter).asPredicate();
        return exclude.isEmpty()
                ? wanted
                : wanted.and(Pattern.compile(exclude).asPredicate().negate());
    }
}
