package dev.markword.explorer.model;

import java.util.Locale;

/** Which executions count. Each has all those of the ones before it. */
public enum Model {
    /** Interleavings. */
    SC,
    /** Those that x86's store buffers give. */
    TSO,
    JAVA;

    /** The one that this JVM's flags ask for. */
    public static Model ofThisJvm() {
        return valueOf(System.getProperty("markword.model", "java").toUpperCase(Locale.ROOT));
    }

    /** Returns how strongly an access orders. Under {@link #SC} a plain one stays so, to show a race that no ordering mends. */
    public Mode strengthen(Mode mode) {
        if (this == JAVA || mode == Mode.VOLATILE) {
            return mode;
        }
        return this == TSO ? Mode.ACQUIRE_RELEASE : mode == Mode.PLAIN ? mode : Mode.VOLATILE;
    }
}
