package dev.markword.explorer.model;

import java.util.Locale;

/** How strongly an access or a fence is ordered. A volatile fence is a full one. */
public enum Mode {
    PLAIN,
    OPAQUE,
    ACQUIRE,
    RELEASE,
    ACQUIRE_RELEASE,
    VOLATILE;

    public boolean acquires() {
        return this == ACQUIRE || this == ACQUIRE_RELEASE || this == VOLATILE;
    }

    public boolean releases() {
        return this == RELEASE || this == ACQUIRE_RELEASE || this == VOLATILE;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
