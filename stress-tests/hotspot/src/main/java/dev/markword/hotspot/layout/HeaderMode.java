package dev.markword.hotspot.layout;

import java.util.List;

/** The JVM settings that change an object's layout. */
enum HeaderMode {
    COMPRESSED("compressed pointers", "-XX:+UseCompressedOops", "-XX:+UseCompressedClassPointers"),
    UNCOMPRESSED("no compressed pointers", "-XX:-UseCompressedOops", "-XX:-UseCompressedClassPointers"),
    COMPACT("compact headers", "-XX:+UseCompactObjectHeaders");

    private final String title;
    private final String flags;

    HeaderMode(String title, String... flags) {
        this.title = title;
        this.flags = String.join(" ", flags);
    }

    String title() {
        return title;
    }

    List<String> flags() {
        return List.of(flags.split(" ", -1));
    }
}
