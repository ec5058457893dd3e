package dev.markword.objects.scenario;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What scenarios of one object are made of.
 *
 * @param capacity how many elements it holds, or 0 if no limit was found
 * @param growths the numbers of elements at which it makes more room
 * @param collidingGrowths the same if they all collide
 */
public record Repertoire(
        List<Operation> operations, int capacity, List<Integer> growths, List<Integer> collidingGrowths)
        implements Serializable {
    List<Operation> racing() {
        return where(operation -> operation.use() != Operation.Use.AT_REST);
    }

    List<Operation> core() {
        return where(operation -> operation.use() == Operation.Use.CORE);
    }

    /** Returns the core operations with an effect. Those that may block count only if there is no other. */
    List<Operation> core(Operation.Effect effect) {
        List<Operation> all = where(each -> each.use() == Operation.Use.CORE && each.effect() == effect);
        List<Operation> quick = all.stream().filter(each -> !each.mayBlock()).toList();
        return quick.isEmpty() ? all : quick;
    }

    /** Whether two threads can have a call each. */
    public boolean canRace() {
        return racing().stream().anyMatch(operation -> operation.thread() == 0)
                || racing().stream().map(Operation::thread).distinct().count() > 1;
    }

    /** Whether each group of {@code --one-thread} that is called has one thread, which no other group has. */
    static boolean keepsThreads(List<List<Call>> threads) {
        Map<Integer, Integer> owners = new HashMap<>();
        for (int thread = 0; thread < threads.size(); thread++) {
            for (Call call : threads.get(thread)) {
                int group = call.operation().thread();
                Integer owner = group == 0 ? null : owners.putIfAbsent(group, thread);
                if (owner != null && owner != thread) {
                    return false;
                }
            }
        }
        return Set.copyOf(owners.values()).size() == owners.size();
    }

    /** Numbers the new values, and adds the calls that show the state at the end. */
    Scenario complete(List<Call> before, List<List<Call>> threads) {
        int[] values = {0};
        return Scenario.of(new Scenario(before, threads, atRest(before, threads))
                .parts().stream()
                        .map(part -> part.stream()
                                .map(call -> numbered(call, values))
                                .toList())
                        .toList());
    }

    private static Call numbered(Call call, int[] values) {
        List<Integer> arguments = new ArrayList<>(call.arguments());
        for (int i = 0; i < arguments.size(); i++) {
            Role role = call.operation().roles().get(i);
            if (role == Role.NEW || (role == Role.FLAG && arguments.get(i) != 0)) {
                arguments.set(i, ++values[0]);
            }
        }
        return new Call(call.operation(), arguments);
    }

    private List<Call> atRest(List<Call> before, List<List<Call>> threads) {
        List<Call> race = threads.stream().flatMap(List::stream).toList();
        List<Integer> keys =
                race.stream().flatMap(call -> call.key().stream()).distinct().toList();
        List<Call> calls = new ArrayList<>();
        for (Operation operation : where(Repertoire::shows)) {
            (operation.roles().isEmpty() || keys.isEmpty() ? List.of(1) : keys)
                    .forEach(key -> calls.add(operation.of(key)));
        }
        calls.addAll(drain(before, race));
        return calls;
    }

    /** Of a method that is not of a known interface, any result may tell something. */
    private static boolean shows(Operation operation) {
        boolean tells = operation.effect() == Operation.Effect.READS
                || operation.roles().contains(Role.ANY);
        return operation.hasResult()
                && !operation.mayBlock()
                && (operation.use() == Operation.Use.AT_REST || (operation.use() == Operation.Use.CORE && tells));
    }

    /** Adds one more element, as a broken link may show only then, and takes all out. */
    private List<Call> drain(List<Call> before, List<Call> race) {
        List<Operation> removers = core(Operation.Effect.REMOVES).stream()
                .filter(operation -> operation.hasResult() && operation.roles().isEmpty())
                .toList();
        if (removers.isEmpty()) {
            return List.of();
        }
        List<Call> calls = new ArrayList<>();
        core(Operation.Effect.ADDS).stream()
                .filter(operation -> !operation.mayBlock())
                .limit(1)
                .forEach(adder -> calls.add(adder.of(3)));
        long most = Math.max(0, count(before, Operation.Effect.ADDS) - count(before, Operation.Effect.REMOVES))
                + count(race, Operation.Effect.ADDS)
                + calls.size();
        long takes = removers.get(0).mayBlock() ? most - count(race, Operation.Effect.REMOVES) : most + 1;
        for (long i = 0; i < takes; i++) {
            calls.add(removers.get((int) (i * removers.size() / takes)).of(0));
        }
        return calls;
    }

    private static long count(List<Call> calls, Operation.Effect effect) {
        return calls.stream()
                .filter(call -> call.operation().effect() == effect)
                .count();
    }

    private List<Operation> where(Predicate<Operation> wanted) {
        return operations.stream().filter(wanted).toList();
    }
}
