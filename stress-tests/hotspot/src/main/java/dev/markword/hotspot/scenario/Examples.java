package dev.markword.hotspot.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The scenarios that ship with the kit. */
public final class Examples {
    /** In an order that suits a first reading. */
    public static final List<String> NAMES = List.of(
            "first-lock",
            "second-thread",
            "dead-owner",
            "identity-hash",
            "wait-notify",
            "bulk-rebias",
            "bulk-revoke",
            "contention",
            "wake-order",
            "notify-order",
            "interrupt",
            "deflation",
            "life-of-a-lock");

    private Examples() {}

    /** What the example shows: its first line, which is a comment. */
    public static String summary(String name) {
        return text(name).orElseThrow().lines().findFirst().orElseThrow().substring("# ".length());
    }

    static Optional<String> text(String name) {
        String stem = name.toLowerCase(Locale.ROOT);
        if (!NAMES.contains(stem)) {
            return Optional.empty();
        }
        try (InputStream in = Examples.class.getResourceAsStream(stem + ".scenario")) {
            return Optional.of(new String(Objects.requireNonNull(in, stem).readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
