package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run ended. */
public enum Ending {
    COMPLETE,
    /** It stopped at the first failure, as asked. */
    FAIL_FAST,
    /** A signal stopped it, or this is a snapshot of a run that has not ended. */
    INTERRUPTED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
