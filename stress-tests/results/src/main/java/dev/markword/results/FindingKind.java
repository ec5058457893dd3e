package dev.markword.results;

import java.util.Locale;

/** What a {@link Witness} can show other than an outcome. */
public enum FindingKind {
    DEADLOCK(Status.ERROR),
    LIVELOCK(Status.ERROR),
    EXCEPTION(Status.ERROR),
    /** A race is a wrong result. The others are a hang or an exception, as under sampling. */
    DATA_RACE(Status.FAILED);

    private final Status status;

    FindingKind(Status status) {
        this.status = status;
    }

    /** Takes the witness of a finding that this release has made. */
    public static FindingKind of(Witness witness) {
        return valueOf(witness.finding().toUpperCase(Locale.ROOT).replace(' ', '_'));
    }

    /** As it is stored. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Of a test that it fails. */
    public Status status() {
        return status;
    }
}
