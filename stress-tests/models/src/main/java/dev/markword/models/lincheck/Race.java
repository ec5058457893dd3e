package dev.markword.models.lincheck;

import dev.markword.QueuePolicy;
import java.util.ArrayList;
import java.util.List;

/** A starting state, and the steps of each thread. */
record Race(String name, Start start, QueuePolicy policy, List<List<Step>> threads) {
    Race(String name, Start start) {
        this(name, start, QueuePolicy.DRAIN_REVERSED, List.of());
    }

    Race under(QueuePolicy other) {
        return new Race(name, start, other, threads);
    }

    Race thread(Step... steps) {
        List<List<Step>> more = new ArrayList<>(threads);
        more.add(List.of(steps));
        return new Race(name, start, policy, List.copyOf(more));
    }
}
