package dev.markword.benchmarks.startup;

import java.util.ArrayList;
import java.util.List;

/** The pattern of the loaded classes, which differ in their digits. Each locks, so each costs the agent the most. */
public final class Loaded00000 implements Runnable {
    private final List<String> names = new ArrayList<>();

    @Override
    public void run() {
        add("name");
        if (longest() == 0) {
            throw new IllegalStateException("the name is lost");
        }
    }

    private synchronized void add(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
    }

    private int longest() {
        int longest = 0;
        synchronized (this) {
            for (String name : names) {
                longest = Math.max(longest, name.length());
            }
        }
        return longest;
    }
}
