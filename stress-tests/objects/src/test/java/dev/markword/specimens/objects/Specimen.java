package dev.markword.specimens.objects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Supplies the object that the property {@code specimen} names: a design, or a design and a flaw with a dot between them. */
public final class Specimen implements Supplier<Object> {
    static final Map<String, Supplier<?>> CORRECT = new LinkedHashMap<>();
    static final Map<String, Supplier<?>> FAULTY = new LinkedHashMap<>();

    static {
        add("LinkedQueue", LinkedQueue::new, LinkedQueue.Flaw.values());
        add("RingBuffer", RingBuffer::new, RingBuffer.Flaw.values());
        add("BoundedBuffer", BoundedBuffer::new, BoundedBuffer.Flaw.values());
        add("ChainedMap", ChainedMap::new, ChainedMap.Flaw.values());
        add("CopyingSet", CopyingSet::new, CopyingSet.Flaw.values());
        add("ComposedDeque", ComposedDeque::new, ComposedDeque.Flaw.values());
        add("TreiberStack", TreiberStack::new, TreiberStack.Flaw.values());
        add("SeqlockPair", SeqlockPair::new, SeqlockPair.Flaw.values());
    }

    private final String name = System.getProperty("specimen");
    private final Supplier<?> factory = Stream.of(CORRECT, FAULTY)
            .filter(table -> table.containsKey(name))
            .<Supplier<?>>map(table -> table.get(name))
            .findFirst()
            .orElseGet(() -> Libraries.ALL.get(name));

    private static <F extends Enum<F>> void add(String design, Function<F, ?> make, F[] flaws) {
        CORRECT.put(design, () -> make.apply(null));
        for (F flaw : flaws) {
            FAULTY.put(design + "." + flaw.name(), () -> make.apply(flaw));
        }
    }

    /** Whether its fault is a missing ordering, which no interleaving shows. */
    static boolean isOrdering(String name) {
        return name.matches(".*WITHOUT_(RELEASE|ACQUIRE|FENCE|LOCK)");
    }

    /** What a specimen needs on the command line, besides its name. */
    static List<String> options(String name) {
        List<String> options = new ArrayList<>();
        if (!Libraries.methodsOf(name).isEmpty()) {
            options.addAll(List.of("--methods", Libraries.methodsOf(name)));
        }
        if (name.matches("(RingBuffer|Sp).*")) {
            options.addAll(List.of("--one-thread", "offer,add"));
        }
        if (name.matches("(RingBuffer|.psc).*")) {
            options.addAll(List.of("--one-thread", "poll,peek,remove,element"));
        }
        return options;
    }

    @Override
    public Object get() {
        return factory.get();
    }
}
