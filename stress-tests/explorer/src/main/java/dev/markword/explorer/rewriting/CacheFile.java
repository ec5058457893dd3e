package dev.markword.explorer.rewriting;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file of parts that any number of JVMs read and replace, with no lock. It appears whole or not at all, and a checksum
 * covers its name and every part. Whatever goes wrong with it costs only time.
 */
final class CacheFile {
    static final String SUFFIX = ".jdk";
    static final String PARTIAL_SUFFIX = ".partial";

    /** Generated classes would let a file grow for ever. One that has reached this size is begun again. */
    private static final long MOST_BYTES = 96L << 20;

    private final File file;

    CacheFile(File folder, String name) {
        file = new File(folder, name.concat(SUFFIX));
    }

    /** Returns the parts, or none if the file is missing or of no use. It is then out of the way of a new one. */
    List<byte[]> read() {
        if (!file.exists()) {
            return new ArrayList<>();
        }
        try (DataInputStream in = new DataInputStream(new FileInputStream(file))) {
            List<byte[]> parts = readParts(in);
            if (in.readLong() == checksum(parts)) {
                boolean unused = file.setLastModified(System.currentTimeMillis()); // for pruning
                return parts;
            }
        } catch (IOException damaged) {
            // As with a wrong checksum.
        }
        boolean unused = file.delete();
        return new ArrayList<>();
    }

    /** Replaces the file, unless another JVM has left a larger one. */
    void write(List<byte[]> parts) {
        long size = Integer.BYTES + Long.BYTES;
        for (byte[] part : parts) {
            size += Integer.BYTES + part.length;
        }
        if (size <= file.length()) {
            return;
        }
        File partial = new File(String.join(".", file.getPath(), Long.toString(System.nanoTime()))
                .concat(PARTIAL_SUFFIX));
        try {
            if (partial.createNewFile()) {
                writeTo(partial, parts);
                Files.move(partial.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | SecurityException e) {
            boolean unused = partial.delete(); // later JVMs do their own rewriting
        }
    }

    private static List<byte[]> readParts(DataInputStream in) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        long room = MOST_BYTES;
        for (int length = in.readInt(); length != 0; length = in.readInt()) {
            room -= length;
            if (length < 0 || length > in.available() || room < 0) {
                throw new IOException("a part is too long");
            }
            byte[] part = new byte[length];
            in.readFully(part);
            parts.add(part);
        }
        return parts;
    }

    private void writeTo(File partial, List<byte[]> parts) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new FileOutputStream(partial))) {
            for (byte[] part : parts) {
                out.writeInt(part.length);
                out.write(part);
            }
            out.writeInt(0);
            out.writeLong(checksum(parts));
        }
    }

    private long checksum(List<byte[]> parts) {
        CRC32 checksum = new CRC32();
        checksum.update(file.getName().getBytes(StandardCharsets.UTF_8));
        for (byte[] part : parts) {
            checksum.update(part);
        }
        return checksum.getValue();
    }
}
