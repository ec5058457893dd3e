package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * Each rarer method that changes the object, against each core one, on one element that is there already. Such a method often
 * checks and then acts. Random scenarios seldom give it both the right arguments and a rival, and the small ones come to it late.
 */
public final class Duels {
    private Duels() {}

    public static List<Scenario> of(Repertoire repertoire) {
        List<Call> before = repertoire.core(Operation.Effect.ADDS).stream()
                .limit(1)
                .map(adder -> adder.of(1))
                .toList();
        List<Scenario> duels = new ArrayList<>();
        for (Operation rare : changers(repertoire, Operation.Use.OTHER)) {
            for (Operation rival : changers(repertoire, Operation.Use.CORE)) {
                List<List<Call>> threads = List.of(List.of(rare.of(1)), List.of(rival.of(1)));
                if (Repertoire.keepsThreads(threads)) {
                    duels.add(repertoire.complete(before, threads));
                }
            }
        }
        return duels;
    }

    private static List<Operation> changers(Repertoire repertoire, Operation.Use use) {
        return repertoire.operations().stream()
                .filter(operation -> operation.use() == use && operation.effect() != Operation.Effect.READS)
                .toList();
    }
}
