package dev.markword.benchmarks.locks;

import java.util.zip.CRC32;

/** The inside of a buffered stream whose sink takes a checksum. Not thread-safe. */
final class Buffer {
    private final byte[] bytes = new byte[8192];
    private final CRC32 sink = new CRC32();
    private int count;

    void put(int b) {
        if (count == bytes.length) {
            sink.update(bytes, 0, count);
            count = 0;
        }
        bytes[count++] = (byte) b;
    }
}
