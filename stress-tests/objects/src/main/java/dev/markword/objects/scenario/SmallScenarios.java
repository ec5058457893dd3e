package dev.markword.objects.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every scenario up to a size, the smallest first. They are numbered, so that a search can go on where another stopped. A
 * number stands for a shape and, as its digits, the call in each place. Those of the core methods go ahead by a size or two.
 */
public final class SmallScenarios {
    private static final int LARGEST = 6;

    /** A stage with more is never begun. */
    private static final double MOST_IN_A_SHAPE = 1e12;

    /** The sizes in their order; a negative one has the core methods alone. */
    private static final List<Integer> STAGES = List.of(-2, 2, -3, -4, 3, -5, 4, -LARGEST, 5, LARGEST);

    private final Repertoire repertoire;
    private final boolean allAreCore;
    private final List<Call> preparing;
    private final NavigableMap<Long, Block> blocks = new TreeMap<>();

    /** By the number after its last: each stage. */
    private final NavigableMap<Long, Integer> stageEnds = new TreeMap<>();

    private long end;

    private record Block(Shape shape, List<Call> calls, boolean core) {}

    public SmallScenarios(Repertoire repertoire) {
        this.repertoire = repertoire;
        List<Call> core = callsOf(repertoire.core());
        List<Call> all = callsOf(repertoire.racing());
        allAreCore = core.size() == all.size();
        preparing = core.stream()
                .filter(call -> call.operation().effect() != Operation.Effect.READS)
                .toList();
        for (int stage : STAGES) {
            if (Math.pow((stage < 0 ? core : all).size(), Math.abs(stage)) > MOST_IN_A_SHAPE) {
                break;
            } else if (stage < 0 || !allAreCore) {
                Shape.ofSize(Math.abs(stage))
                        .forEach(shape -> add(new Block(shape, stage < 0 ? core : all, stage < 0)));
                stageEnds.put(end, stage);
            }
        }
    }

    private void add(Block block) {
        blocks.put(end, block);
        end += (long)
                (Math.pow(preparing.size(), block.shape.before()) * Math.pow(block.calls.size(), block.shape.racing()));
    }

    private static List<Call> callsOf(List<Operation> operations) {
        List<Call> calls = new ArrayList<>();
        for (Operation operation : operations) {
            List<List<Integer>> lists = List.of(List.of());
            for (Role role : operation.roles()) {
                lists = lists.stream()
                        .flatMap(list -> role.few.stream()
                                .map(next -> Stream.concat(list.stream(), Stream.of(next))
                                        .toList()))
                        .limit(8)
                        .toList();
            }
            lists.forEach(arguments -> calls.add(new Call(operation, arguments)));
        }
        return calls;
    }

    /** Returns the number after the last. */
    public long end() {
        return end;
    }

    /** Returns nothing for a number whose scenario is not allowed, or is another's but for names or an idle first call. */
    public Optional<Scenario> at(long number) {
        Map.Entry<Long, Block> entry = Objects.requireNonNull(blocks.floorEntry(number));
        Block block = entry.getValue();
        long[] digits = {number - entry.getKey()};
        List<List<Call>> threads = block.shape.fill(thread -> next(block.calls, digits));
        List<Call> before = new ArrayList<>();
        while (before.size() < block.shape.before()) {
            before.add(next(preparing, digits));
        }
        List<Call> calls = new Scenario(before, threads, List.of()).calls();
        boolean isNew = block.core
                || calls.stream()
                        .map(Call::operation)
                        .anyMatch(operation -> !operation.isWait() && operation.use() != Operation.Use.CORE);
        boolean startsWithFirstKey =
                calls.stream().flatMap(call -> call.key().stream()).findFirst().orElse(1) == 1;
        boolean emptiesTheEmpty = !before.isEmpty()
                && before.get(0).operation().effect() == Operation.Effect.REMOVES
                && !repertoire.core(Operation.Effect.ADDS).isEmpty();
        return isNew
                        && !emptiesTheEmpty
                        && startsWithFirstKey
                        && (block.shape.handOver() != null || areInOrder(threads))
                        && Repertoire.keepsThreads(threads)
                ? Optional.of(repertoire.complete(before, threads))
                : Optional.empty();
    }

    private static Call next(List<Call> choices, long[] digits) {
        Call call = choices.get((int) (digits[0] % choices.size()));
        digits[0] /= choices.size();
        return call;
    }

    private static boolean areInOrder(List<List<Call>> threads) {
        return IntStream.range(1, threads.size())
                .allMatch(i -> threads.get(i - 1).size() < threads.get(i).size()
                        || Arrays.compare(ids(threads.get(i - 1)), ids(threads.get(i))) <= 0);
    }

    private static String[] ids(List<Call> calls) {
        return calls.stream().map(call -> call.operation().id()).toArray(String[]::new);
    }

    /** Whether the numbers below this one make up a whole stage, and those below the one before do not. */
    public boolean endsStage(long number) {
        return stageEnds.containsKey(number);
    }

    /** Whether the lower numbers take in the first stage. */
    public boolean hasFirstStageBelow(long number) {
        return number >= stageEnds.firstKey();
    }

    /** Returns the size up to which all scenarios have lower numbers, or 0. */
    int sizeBelow(long number) {
        return allAreCore ? sizeBelow(number, -1) : sizeBelow(number, 1);
    }

    private int sizeBelow(long number, int sign) {
        return stageEnds.headMap(number, true).values().stream()
                .mapToInt(stage -> Math.max(0, sign * stage))
                .max()
                .orElse(0);
    }

    /** Says in words what the lower numbers take in whole. */
    public List<String> below(long number) {
        List<String> words = new ArrayList<>();
        int all = sizeBelow(number);
        int core = sizeBelow(number, -1);
        if (all > 0) {
            words.add("every scenario of up to " + all + " calls");
        }
        if (core > all) {
            words.add("every scenario of up to " + core + " calls of "
                    + repertoire.core().stream().map(Operation::name).distinct().collect(Collectors.joining("/")));
        }
        return words;
    }
}
