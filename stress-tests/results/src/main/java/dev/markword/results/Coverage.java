package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How far a search of a test's executions went. The least comes first. */
public enum Coverage {
    /** It tried some executions. Reports say "partly explored", and keep "sampled" for runs on the hardware. */
    SAMPLED,
    /** It tried every execution within some bounds. */
    BOUNDED,
    /** It tried every execution that the model has. */
    EXHAUSTED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
