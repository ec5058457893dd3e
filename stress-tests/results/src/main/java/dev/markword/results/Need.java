package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The least that an outcome or a failure needs of a machine. */
public enum Need {
    INTERLEAVING("an interleaving", "any machine can show it"),
    STORE_BUFFER("a store buffer", "any x86 can show it"),
    REORDERING("reordering", "ARM or POWER can show it, or a compiler on any machine");

    private final String words;
    private final String where;

    Need(String words, String where) {
        this.words = words;
        this.where = where;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Returns where it can happen. */
    public String where() {
        return where;
    }

    String sentence(boolean atMost) {
        return atMost
                ? "It needs at most " + words + ": " + where + ". A longer search might show that it needs less."
                : "It needs " + words + ": " + where + ".";
    }
}
