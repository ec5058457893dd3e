package dev.markword.explorer.bridge;

import org.jspecify.annotations.Nullable;

/** The explorer, as the {@link Hooks} see it. */
public interface Handler {
    /** The answer that leaves a call to the JVM. */
    long DECLINED = Long.MIN_VALUE;

    /** A copy of memory up to this long goes through the model byte by byte. */
    int LONGEST_BYTE_COPY = 256;

    /** The length of such a copy is passed above this many bits of its target's offset. */
    int OFFSET_BITS = 52;

    /** Before a second thread starts, only one in so many turns of loops that count is reported. */
    int SOLO_TURNS = 16;

    /** Called by the thread whose turn it is, with the hooks off. The site says what the operands mean. */
    long on(int site, @Nullable Object first, @Nullable Object second, long x, long y);

    /** Called by the thread whose turn it is, in code that is not explored, such as a static initializer. */
    long onUnexplored(int site, @Nullable Object first);

    /** Starts a thread for real. */
    void launch(Thread thread);
}
