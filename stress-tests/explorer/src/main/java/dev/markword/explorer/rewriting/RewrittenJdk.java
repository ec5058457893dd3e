package dev.markword.explorer.rewriting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The JDK's classes as the first JVM of a run has rewritten them. Rewriting is most of a JVM's start, so that JVM leaves them
 * in a file for the later ones, with their sites.
 */
final class RewrittenJdk {
    private final Path file;
    private final Map<String, byte[]> classes = new ConcurrentHashMap<>();
    private boolean saved;

    /** Reads the file, if it is there. No site may have been made yet. */
    RewrittenJdk(Path file) {
        this.file = file;
        try {
            read(Files.readAllBytes(file));
            saved = true;
        } catch (IOException e) {
            // This JVM is the first.
        }
    }

    /** The result suits a class that is loaded as well as one that is not. */
    byte[] rewrite(String name, byte[] original) {
        byte[] rewritten = classes.get(name);
        if (rewritten == null) {
            rewritten = ClassRewriter.rewrite(original, null, true);
            classes.put(name, rewritten);
        }
        return rewritten;
    }

    /** Writes the file, unless another JVM has. It appears whole or not at all. */
    void save() {
        if (!saved && !Files.exists(file)) {
            try {
                Path partial = file.resolveSibling(
                        String.join(".", file.getFileName().toString(), Long.toString(System.nanoTime())));
                Files.write(partial, write(), StandardOpenOption.CREATE_NEW);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                // Later JVMs do their own rewriting.
            }
        }
        saved = true;
    }

    private byte[] write() {
        Map<String, byte[]> all = new HashMap<>(classes);
        int sites = Site.count();
        Packing.Writer out = new Packing.Writer();
        out.number(sites);
        for (int id = 0; id < sites; id++) {
            Site.of(id).writeTo(out);
        }
        out.number(all.size());
        for (Map.Entry<String, byte[]> type : all.entrySet()) {
            out.text(type.getKey());
            out.bytes(type.getValue());
        }
        return out.toBytes();
    }

    private void read(byte[] packed) {
        Packing.Reader in = new Packing.Reader(packed);
        int sites = in.number();
        Site.reserve(sites, in.at(0));
        in = in.at(sites * Site.NUMBERS);
        for (int left = in.number(); left > 0; left--) {
            classes.put(in.text(), in.bytes());
        }
    }
}
