package dev.markword.objects.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Why a history is not among the legal ones.
 *
 * @param culprit the index of a call whose result is wrong
 * @param given the calls whose results rule that one out. None of them is needless.
 * @param expected the results that it has in the orders which agree with those
 */
public record Violation(Rule rule, int culprit, List<Integer> given, List<String> expected) {
    public enum Rule {
        LINEARIZABLE,
        PUBLISHED,
        LIVE;

        /** Returns the outcome of a history that breaks it. */
        public String broken() {
            return "not " + name().toLowerCase(Locale.ROOT);
        }
    }

    /** Takes a history that is not legal. */
    public static Violation of(History history, Set<History> legal) {
        List<Integer> calls =
                IntStream.range(0, history.results().size()).boxed().toList();
        for (int index : calls) {
            if (history.at(index).contains(History.UNFILLED)) {
                return new Violation(Rule.PUBLISHED, index, List.of(), List.of());
            }
        }
        // What has not begun, or has not been looked at, follows from what is blocked, and so goes first.
        Predicate<Integer> follows = index ->
                history.at(index).equals(History.NOT_BEGUN) || history.at(index).equals(History.UNSEEN);
        List<Integer> conflict = new ArrayList<>(calls);
        for (Integer index : Stream.concat(
                        calls.stream().filter(follows), calls.stream().filter(follows.negate()))
                .toList()) {
            conflict.remove(index);
            if (agreeing(history, legal, conflict).findAny().isPresent()) {
                conflict.add(index);
            }
        }
        Collections.sort(conflict);
        Integer culprit = conflict.stream()
                .filter(index -> history.at(index).equals(History.BLOCKED))
                .findFirst()
                .orElse(conflict.get(conflict.size() - 1));
        conflict.remove(culprit);
        return new Violation(
                history.at(culprit).equals(History.BLOCKED) ? Rule.LIVE : Rule.LINEARIZABLE,
                culprit,
                conflict,
                agreeing(history, legal, conflict)
                        .map(order -> order.at(culprit))
                        .distinct()
                        .toList());
    }

    private static Stream<History> agreeing(History history, Set<History> legal, List<Integer> calls) {
        return legal.stream().filter(order -> order.agrees(history, calls));
    }
}
