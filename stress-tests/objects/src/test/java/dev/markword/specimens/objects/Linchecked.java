package dev.markword.specimens.objects;

import java.util.Deque;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** The Lincheck test of each design, as its user would write it. The arguments are those of {@link ObjectBench}. */
public final class Linchecked {
    static final int FOUND = 7;

    private static final Map<String, Class<?>> TESTS = Map.of(
            "LinkedQueue",
            OfQueue.class,
            "RingBuffer",
            OfRing.class,
            "BoundedBuffer",
            OfQueue.class,
            "ChainedMap",
            OfMap.class,
            "CopyingSet",
            OfSet.class,
            "ComposedDeque",
            OfDeque.class,
            "TreiberStack",
            OfStack.class,
            "SeqlockPair",
            OfPair.class);

    private static final Specimen SPECIMEN = new Specimen();

    private Linchecked() {}

    public static void main(String[] args) {
        try {
            new ModelCheckingOptions()
                    .iterations(1_000_000)
                    .threads(Integer.parseInt(args[0]))
                    .actorsPerThread(Integer.parseInt(args[1]))
                    .actorsBefore(Integer.parseInt(args[2]))
                    .invocationsPerIteration(Integer.parseInt(args[3]))
                    .check(TESTS.get(System.getProperty("specimen").replaceFirst("\\..*", "")));
        } catch (LincheckAssertionError found) {
            System.out.println(found.getMessage());
            System.exit(FOUND);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T specimen() {
        return (T) SPECIMEN.get();
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfQueue {
        private final Queue<Object> object = specimen();

        @Operation
        public boolean offer(@Param(name = "value") int value) {
            return object.offer(value);
        }

        @Operation
        public Object poll() {
            return object.poll();
        }

        @Operation
        public Object peek() {
            return object.peek();
        }

        @Operation
        public boolean isEmpty() {
            return object.isEmpty();
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfRing {
        private final Queue<Object> object = specimen();

        @Operation(nonParallelGroup = "producer")
        public boolean offer(@Param(name = "value") int value) {
            return object.offer(value);
        }

        @Operation(nonParallelGroup = "consumer")
        public Object poll() {
            return object.poll();
        }

        @Operation(nonParallelGroup = "consumer")
        public Object peek() {
            return object.peek();
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfDeque {
        private final Deque<Object> object = specimen();

        @Operation
        public boolean offerFirst(@Param(name = "value") int value) {
            return object.offerFirst(value);
        }

        @Operation
        public boolean offerLast(@Param(name = "value") int value) {
            return object.offerLast(value);
        }

        @Operation
        public Object pollFirst() {
            return object.pollFirst();
        }

        @Operation
        public Object pollLast() {
            return object.pollLast();
        }

        @Operation
        public Object peekFirst() {
            return object.peekFirst();
        }

        @Operation
        public Object peekLast() {
            return object.peekLast();
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfSet {
        private final Set<Object> object = specimen();

        @Operation
        public boolean add(@Param(name = "key") int key) {
            return object.add(key);
        }

        @Operation
        public boolean remove(@Param(name = "key") int key) {
            return object.remove(key);
        }

        @Operation
        public boolean contains(@Param(name = "key") int key) {
            return object.contains(key);
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfMap {
        private final ConcurrentMap<Object, Object> object = specimen();

        @Operation
        public Object put(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.put(key, value);
        }

        @Operation
        public Object get(@Param(name = "key") int key) {
            return object.get(key);
        }

        @Operation
        public Object remove(@Param(name = "key") int key) {
            return object.remove(key);
        }

        @Operation
        public Object putIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.putIfAbsent(key, value);
        }

        @Operation
        public boolean removeValue(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.remove(key, value);
        }

        @Operation
        public Object replace(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.replace(key, value);
        }

        @Operation
        public Object computeIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.computeIfAbsent(key, absent -> value);
        }

        @Operation
        public Object merge(@Param(name = "key") int key, @Param(name = "value") int value) {
            return object.merge(key, value, (a, b) -> (Integer) a + (Integer) b);
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfStack {
        private final TreiberStack object = specimen();

        @Operation
        public void push(@Param(name = "value") int value) {
            object.push(value);
        }

        @Operation
        public Integer pop() {
            return object.pop();
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = "1:5")
    public static class OfPair {
        private final SeqlockPair object = specimen();

        @Operation
        public void set(@Param(name = "value") int value) {
            object.set(value);
        }

        @Operation
        public int sum() {
            return object.sum();
        }
    }
}
