package org.example;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Counts the visits to each page. */
public final class Visits {
    private final ConcurrentMap<String, Integer> counts = new ConcurrentHashMap<>();

    /** Wrong: another visit may come between the read and the write. */
    public void add(String page) {
        counts.put(page, count(page) + 1);
    }

    public void addAtomically(String page) {
        counts.merge(page, 1, Integer::sum);
    }

    public int count(String page) {
        return counts.getOrDefault(page, 0);
    }
}
