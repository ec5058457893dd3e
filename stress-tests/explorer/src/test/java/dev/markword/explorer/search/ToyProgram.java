package dev.markword.explorer.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Threads of reads and writes with no real thread in them. In {@code "Wx Ry | Wy Rx"} each of two threads writes one location
 * and reads the other; {@code U} is an update. A write's value is its place in the text, counted from 1.
 *
 * @param ordered whether the accesses are volatile; otherwise they are only coherent
 */
record ToyProgram(String text, boolean ordered) {
    static ToyProgram random(long seed, boolean ordered) {
        return random(seed, ordered, ordered ? "RRWWU" : "RW", 2 + (int) (seed % 2));
    }

    /** Draws each step from the letters. */
    static ToyProgram random(long seed, boolean ordered, String kinds, int threads) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> parts = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            parts.add(IntStream.range(0, (5 + threads) / threads - random.nextInt(4) / 3)
                    .mapToObj(unused ->
                            "" + kinds.charAt(random.nextInt(kinds.length())) + "xy".charAt(random.nextInt(2)))
                    .collect(Collectors.joining(" ")));
        }
        return new ToyProgram(String.join(" | ", parts), ordered);
    }

    /** Runs it once, with a strategy that has begun. */
    ToyExecution run(Strategy strategy) {
        return new ToyExecution(this, strategy).run();
    }

    /** The outcome of each execution, up to the strategy's last or to the limit. */
    List<String> outcomes(Strategy strategy, int limit) {
        List<String> outcomes = new ArrayList<>();
        while (!strategy.isDone() && outcomes.size() < limit) {
            strategy.begin();
            ToyExecution execution = run(strategy);
            strategy.end(execution.bounds);
            outcomes.add(execution.outcome());
        }
        return outcomes;
    }

    Set<String> allOutcomes() {
        return new TreeSet<>(outcomes(new BruteForce(), Integer.MAX_VALUE));
    }
}
