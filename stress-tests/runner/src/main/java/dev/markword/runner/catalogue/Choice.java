package dev.markword.runner.catalogue;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.results.Shard;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a run is to judge, and those that it is not.
 *
 * @param otherShards the names that were selected but fell to another shard
 * @param leftOut the names that were not selected
 */
public record Choice(List<TestEntry> tests, List<String> otherShards, List<String> leftOut) {

    /**
     * Selects the tests whose names start with a prefix and contain a match of a filter, and deals them out to the
     * shards in turn, so that each gets a like mix of cheap and costly families.
     */
    public static Choice of(Catalogue catalogue, String prefix, String filter, @Nullable Shard shard) {
        Pattern pattern = compile(filter);
        List<TestEntry> tests = new ArrayList<>();
        List<String> otherShards = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (TestEntry test : catalogue.tests()) {
            int place = tests.size() + otherShards.size();
            if (!test.name().startsWith(prefix) || !pattern.matcher(test.name()).find()) {
                leftOut.add(test.name());
            } else if (shard == null || place % shard.count() == shard.index() - 1) {
                tests.add(test);
            } else {
                otherShards.add(test.name());
            }
        }
        if (tests.isEmpty() && otherShards.isEmpty()) {
            throw new BadInputException("-t '" + filter + "' matches no test"
                    + (prefix.isEmpty() ? "" : " in " + prefix + "*") + "; `markword list` shows the names");
        }
        return new Choice(List.copyOf(tests), List.copyOf(otherShards), List.copyOf(leftOut));
    }

    private static Pattern compile(String filter) {
        try {
            return Pattern.compile(filter);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    "-t '" + filter + "' is not a regular expression (" + e.getDescription()
                            + "); write .* for any text, and a backslash before a special character",
                    e);
        }
    }
}
