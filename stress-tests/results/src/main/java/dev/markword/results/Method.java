package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run looked for outcomes. */
public enum Method {
    SAMPLE,
    EXPLORE,
    BOTH;

    public boolean samples() {
        return this != EXPLORE;
    }

    public boolean explores() {
        return this != SAMPLE;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
