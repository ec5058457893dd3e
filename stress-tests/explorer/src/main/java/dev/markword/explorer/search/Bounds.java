package dev.markword.explorer.search;

import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** The bounds that have been met, each with the first place where it was. */
public final class Bounds {
    private final Map<Bound, String> met = new EnumMap<>(Bound.class);

    public void meet(Bound bound) {
        meet(bound, "");
    }

    /** The place is as in {@code CRC32.update at Sums.java:12}, or empty. */
    public void meet(Bound bound, String place) {
        met.putIfAbsent(bound, place);
    }

    public boolean has(Bound bound) {
        return met.containsKey(bound);
    }

    public boolean isEmpty() {
        return met.isEmpty();
    }

    public String words() {
        StringJoiner words = new StringJoiner("; ");
        met.forEach((bound, place) -> words.add(place.isEmpty() ? bound.words : bound.words + " (" + place + ")"));
        return words.toString();
    }

    boolean hasAny(Bound.Of kind) {
        for (Bound bound : met.keySet()) {
            if (bound.of == kind) {
                return true;
            }
        }
        return false;
    }

    void add(Bounds others, Predicate<Bound> wanted) {
        others.met.forEach((bound, place) -> {
            if (wanted.test(bound)) {
                meet(bound, place);
            }
        });
    }
}
