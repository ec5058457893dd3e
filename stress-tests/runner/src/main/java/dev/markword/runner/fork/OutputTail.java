package dev.markword.runner.fork;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** Drains what a JVM prints, so that it never blocks, and keeps the end of it. */
final class OutputTail {
    private static final int KEPT_BYTES = 16 * 1024;
    private static final long LAST_WORDS_MILLIS = 500;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final Thread reader;

    OutputTail(InputStream output) {
        reader = new Thread(() -> drain(output), "markword fork output");
        reader.setDaemon(true);
        reader.start();
    }

    synchronized void clear() {
        kept.reset();
    }

    synchronized String text() {
        trim();
        return kept.toString(Charset.defaultCharset()).strip();
    }

    /** Returns the text of a JVM that has ended. The wait is bounded, as a child of it may hold the pipe open. */
    String lastWords() throws InterruptedException {
        reader.join(LAST_WORDS_MILLIS);
        return text();
    }

    private void drain(InputStream output) {
        byte[] buffer = new byte[KEPT_BYTES];
        try (output) {
            for (int length = output.read(buffer); length >= 0; length = output.read(buffer)) {
                append(buffer, length);
            }
        } catch (IOException closedByKill) {
            // What was read before the kill is all there is.
        }
    }

    private synchronized void append(byte[] bytes, int length) {
        kept.write(bytes, 0, length);
        if (kept.size() > 4 * KEPT_BYTES) {
            trim();
        }
    }

    private void trim() {
        byte[] all = kept.toByteArray();
        int length = Math.min(all.length, KEPT_BYTES);
        kept.reset();
        kept.write(all, all.length - length, length);
    }
}
