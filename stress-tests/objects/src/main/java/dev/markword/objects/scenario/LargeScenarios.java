package dev.markword.objects.scenario;

import dev.markword.client.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Random scenarios. Each keeps to a few methods and keys, so that its calls meet, and many first fill the object to just
 * below a size at which a table grows or a ring wraps.
 */
public final class LargeScenarios {
    /** The calls of each thread. No list has more than 90 orders. */
    private static final List<List<Integer>> RACES = List.of(
            List.of(1, 1),
            List.of(1, 2),
            List.of(1, 2),
            List.of(1, 3),
            List.of(2, 2),
            List.of(2, 2),
            List.of(2, 2),
            List.of(2, 3),
            List.of(2, 3),
            List.of(3, 3),
            List.of(1, 1, 1),
            List.of(1, 1, 2),
            List.of(1, 2, 2),
            List.of(2, 2, 2));

    /** Each order repeats the calls before the race, so after many of those it has few. */
    private static final List<List<Integer>> SHORT_RACES =
            List.of(List.of(1, 1), List.of(1, 1), List.of(1, 2), List.of(1, 2), List.of(2, 2), List.of(1, 1, 1));

    private static final int LONG_FILL = 10;

    /** As powers of two. The large ones are slow, and so are rare. */
    private static final List<Integer> TABLE_SIZES = List.of(2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6);

    private static final List<Integer> PREPARING_CALLS = List.of(0, 1, 1, 1, 2, 2, 3);
    private static final int QUICK_CAPACITY = 128;

    private final Repertoire repertoire;
    private final SplittableRandom random;
    private final List<Integer> keys = new ArrayList<>();
    private final boolean unique;
    private int elements;

    private LargeScenarios(Repertoire repertoire, long seed) {
        this.repertoire = repertoire;
        this.random = new SplittableRandom(seed);
        this.unique = random.nextBoolean();
    }

    /** Returns the scenario of a seed. The repertoire {@linkplain Repertoire#canRace can race}. */
    public static Scenario of(Repertoire repertoire, long seed) {
        return new LargeScenarios(repertoire, seed).draw();
    }

    private Scenario draw() {
        boolean hasKeys = repertoire.core().stream()
                .anyMatch(operation -> operation.of(1).key().isPresent());
        int stride = hasKeys && random.nextInt(3) == 0 ? Item.COLLIDING : 1;
        List<Call> before = random.nextInt(3) == 0 ? fill(stride) : new ArrayList<>();
        chooseKeys(stride);
        List<Operation> changers = repertoire.core().stream()
                .filter(operation -> operation.effect() != Operation.Effect.READS)
                .toList();
        List<Operation> adders = repertoire.core(Operation.Effect.ADDS);
        Optional<Call> crossing = Optional.of(elements)
                .filter(count -> count > 0 && random.nextInt(4) > 0)
                .map(count -> anyOf(adders).of(1 + count * stride));
        for (int more = before.isEmpty() ? anyOf(PREPARING_CALLS) : 0; more > 0 && !changers.isEmpty(); more--) {
            before.add(callOf(anyOf(adders.isEmpty() || random.nextInt(4) == 0 ? changers : adders)));
        }
        while (true) {
            Shape shape = new Shape(0, anyOf(before.size() > LONG_FILL ? SHORT_RACES : RACES), null);
            List<Operation> methods = chooseMethods();
            List<List<Call>> threads = (random.nextInt(8) == 0 ? anyOf(shape.withEachHandOver()) : shape)
                    .fill(byThread(methods, shape.threads().size()));
            crossing.filter(call -> !threads.get(0).get(0).operation().isWait())
                    .ifPresent(call -> threads.get(0).set(0, call));
            if (Repertoire.keepsThreads(threads)) {
                return repertoire.complete(before, threads);
            }
        }
    }

    /** Each group of {@code --one-thread} goes to a thread. One that is left with no method takes any, which seldom fits. */
    private IntFunction<Call> byThread(List<Operation> methods, int threads) {
        Map<Integer, Integer> owners = new HashMap<>();
        int first = random.nextInt(threads);
        methods.stream()
                .filter(method -> method.thread() > 0)
                .forEach(method -> owners.putIfAbsent(
                        method.thread(), (first + owners.size()) % Math.max(threads, owners.size() + 1)));
        return thread -> {
            List<Operation> own = methods.stream()
                    .filter(method -> method.thread() == 0 || Objects.equals(owners.get(method.thread()), thread))
                    .toList();
            return callOf(anyOf(own.isEmpty() ? methods : own));
        };
    }

    private List<Operation> chooseMethods() {
        List<Operation> methods = new ArrayList<>(repertoire.core());
        int size = Math.min(methods.size(), 2 + random.nextInt(6));
        while (methods.size() > size) {
            methods.remove(random.nextInt(methods.size()));
        }
        if (random.nextBoolean()) {
            for (int more = 1 + random.nextInt(3); more > 0; more--) {
                methods.add(anyOf(repertoire.racing()));
            }
        }
        return methods;
    }

    /** Adds elements, and may take some or all out again, which moves them along a ring. */
    private List<Call> fill(int stride) {
        List<Call> calls = new ArrayList<>();
        List<Operation> adders = repertoire.core(Operation.Effect.ADDS);
        List<Operation> removers = repertoire.core(Operation.Effect.REMOVES);
        if (adders.isEmpty()) {
            return calls;
        }
        int capacity = repertoire.capacity();
        List<Integer> growths = stride == 1 ? repertoire.growths() : repertoire.collidingGrowths();
        int size = 1 << anyOf(TABLE_SIZES);
        if (!growths.isEmpty() && random.nextInt(5) > 0) {
            size = growths.get(random.nextInt(1 + random.nextInt(growths.size()))) - 1;
        } else if (capacity > 0 && (size > capacity || random.nextInt(capacity > QUICK_CAPACITY ? 32 : 2) == 0)) {
            size = capacity;
        }
        elements = Math.max(0, size - anyOf(List.of(0, 0, 0, 1, 1, 2)));

        Operation adder = anyOf(adders);
        for (int i = 0; i < elements; i++) {
            calls.add(adder.of(1 + i * stride));
        }
        if (!removers.isEmpty() && random.nextInt(removers.get(0).roles().isEmpty() ? 2 : 6) == 0) {
            Operation remover = anyOf(removers);
            int removed = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : elements - random.nextInt(2);
            for (int i = 0; i < removed; i++) {
                calls.add(remover.of(1 + i * stride));
            }
        }
        return calls;
    }

    private void chooseKeys(int stride) {
        List<Integer> likely = elements == 0
                ? List.of(1, 1 + stride, 1 + Item.COLLIDING, 1 + 2 * stride)
                : List.of(
                        1,
                        1 + random.nextInt(elements) * stride,
                        1 + (elements - 1) * stride,
                        1 + elements * stride,
                        1 + elements * stride,
                        1 + (elements + 1) * stride);
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            keys.add(anyOf(likely));
        }
    }

    private Call callOf(Operation operation) {
        List<Integer> arguments = new ArrayList<>();
        for (Role role : operation.roles()) {
            boolean isValue =
                    unique && (!arguments.isEmpty() || operation.roles().size() == 1);
            arguments.add(
                    switch (role) {
                        case KEY -> anyOf(keys);
                        case ANY ->
                            isValue && operation.effect() == Operation.Effect.ADDS
                                    ? ++elements
                                    : random.nextInt(8) == 0 ? 0 : anyOf(keys);
                        case KNOWN -> Math.max(1, (random.nextBoolean() ? elements : 0) + random.nextInt(4));
                        case NEW, FLAG, FIXED -> anyOf(role.few);
                    });
        }
        return new Call(operation, arguments);
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
