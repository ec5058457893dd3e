package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;

/**
 * The JDK's classes as this JVM and earlier ones have rewritten them. Rewriting is most of a JVM's start, so each leaves what
 * it has added in a {@link CacheFile}.
 *
 * <p>A part of that file has some classes, and the sites that were made since the part before. A class is known by its name
 * and a checksum of its original, because a proxy, a patch or another agent can put other code under the same name.
 */
final class RewrittenJdk {
    private final CacheFile file;
    private final List<byte[]> parts;

    /** The sites of each part that this JVM has inherited. */
    private final List<Sites> sites = new ArrayList<>();

    private final Map<String, Packing.Reader> inherited = new HashMap<>();
    private final Map<String, byte[]> unsaved = new ConcurrentHashMap<>();
    private final List<String> loadedFirst = new ArrayList<>();
    private int savedSites;

    private record Sites(int first, Packing.Reader written) {}

    /** Reads the file, if it is there. No site may have been made yet. */
    RewrittenJdk(CacheFile file) {
        this.file = file;
        parts = file.read();
        for (byte[] part : parts) {
            unpack(new Packing.Reader(part));
        }
        if (!parts.isEmpty()) {
            Site.reserve(savedSites, this);
        }
    }

    /**
     * Loads the classes of the first part, which include all that rewriting needs. A class that is loaded later may be
     * missing from the file, and could not be rewritten with its own help.
     */
    void loadWhatRewritingNeeds() {
        for (String name : loadedFirst) {
            try {
                Class.forName(name.replace('/', '.'), false, null);
            } catch (ClassNotFoundException generated) {
                // The first JVM made it for itself.
            }
        }
    }

    /** The result suits a class that is loaded as well as one that is not. */
    byte[] rewrite(String name, byte[] original) {
        CRC32 checksum = new CRC32();
        checksum.update(original, 0, original.length);
        String key = name.concat(".").concat(Long.toString(checksum.getValue()));
        Packing.Reader known = inherited.get(key);
        if (known != null) {
            return known.at(0).bytes();
        }
        byte[] rewritten = ClassRewriter.rewrite(original, null, true);
        unsaved.put(key, rewritten);
        return rewritten;
    }

    /** Returns a reader at an inherited site, given its place among those of the JDK. */
    Packing.Reader site(int index) {
        int part = 0;
        while (part + 1 < sites.size() && sites.get(part + 1).first() <= index) {
            part++;
        }
        return sites.get(part).written().at((index - sites.get(part).first()) * Site.NUMBERS);
    }

    /** Adds a part to the file, if any class is new. */
    synchronized void save() {
        if (!unsaved.isEmpty()) {
            parts.add(pack());
            file.write(parts);
        }
    }

    private byte[] pack() {
        // The classes are taken before the sites are counted, so all of their sites are complete and among those.
        Map<String, byte[]> classes = new HashMap<>(unsaved);
        int end = Site.countInJdk();
        Packing.Writer out = new Packing.Writer();
        out.number(end - savedSites);
        for (; savedSites < end; savedSites++) {
            Site.inJdk(savedSites).writeTo(out);
        }
        out.number(classes.size());
        for (Map.Entry<String, byte[]> type : classes.entrySet()) {
            out.text(type.getKey());
            out.bytes(type.getValue());
            unsaved.remove(type.getKey());
        }
        return out.toBytes();
    }

    private void unpack(Packing.Reader part) {
        int count = part.number();
        sites.add(new Sites(savedSites, part));
        savedSites += count;
        Packing.Reader in = part.at(count * Site.NUMBERS);
        for (int left = in.number(); left > 0; left--) {
            String key = in.text();
            inherited.put(key, in);
            in = in.at(Packing.NUMBERS_OF_AN_ARRAY);
            if (sites.size() == 1) {
                loadedFirst.add(key.substring(0, key.lastIndexOf('.')));
            }
        }
    }
}
