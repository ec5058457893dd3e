package dev.markword.objects.history;

import java.util.List;

/** What each call of a scenario came to, as text and by its index. */
public record History(List<String> results) {
    public static final String BLOCKED = "(blocked)";
    public static final String NOT_BEGUN = "(not begun)";

    /** The result of a method that has none. */
    public static final String DONE = "done";

    public static final String THROWS = "throws ";

    /** Follows the number of an element whose plain field is not seen. */
    public static final String UNFILLED = " with its field unset";

    /** An object that may change is looked at when all calls have returned. Until then it is this, and then its text in such brackets. */
    public static final String UNSEEN = "<>";

    public static History parse(String text) {
        return new History(text.isEmpty() ? List.of() : List.of(text.split("\n", -1)));
    }

    public String text() {
        return String.join("\n", results);
    }

    public String at(int index) {
        return results.get(index);
    }

    /** Whether another has the same results at some indices. */
    boolean agrees(History other, List<Integer> calls) {
        return calls.stream().allMatch(index -> at(index).equals(other.at(index)));
    }

    public boolean isStuck() {
        return results.contains(BLOCKED);
    }
}
