package dev.markword.objects.subject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ProbeTest {
    public static class Mixed {
        private final Deque<Integer> items = new ArrayDeque<>();

        public synchronized void give(int item) {
            items.add(item);
            notifyAll();
        }

        public synchronized int next() throws InterruptedException {
            while (items.isEmpty()) {
                wait();
            }
            return items.remove();
        }

        public synchronized int count() {
            return items.size();
        }

        public void save(File file) {}

        public void sort() {
            throw new UnsupportedOperationException();
        }
    }

    public static class Dice {
        public long roll() {
            return ThreadLocalRandom.current().nextLong();
        }
    }

    public static class Idle {
        public void save(File file) {}
    }

    public static class OfLongs extends ConcurrentHashMap<Long, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public String put(Long key, String value) {
            return super.put(key, value);
        }
    }

    public static class OfThree implements Supplier<Queue<Object>> {
        @Override
        public Queue<Object> get() {
            return new ArrayBlockingQueue<>(3);
        }
    }

    public static class Same implements Supplier<Object> {
        @Override
        public Object get() {
            return this;
        }
    }

    private static Profile probe(Class<?> type, String... methods) throws ReflectiveOperationException {
        return Probe.examine(new ObjectOptions(type.getName(), List.of(methods), List.of(), ""));
    }

    private static List<String> described(Profile profile) {
        return profile.repertoire().operations().stream()
                .map(each -> each.id() + " " + each.use() + " " + each.effect() + (each.mayBlock() ? " blocks" : ""))
                .toList();
    }

    @Test
    void takesAClassByItsMethodsAndNamesThoseLeftOut() throws Exception {
        Profile profile = probe(Mixed.class);
        assertThat(described(profile))
                .containsExactly("count CORE READS", "give CORE ADDS", "next CORE REMOVES blocks");
        assertThat(profile.leftOut())
                .containsExactly(
                        "save(File) is left out: no argument can be made of the type File",
                        "sort() is left out, for an UnsupportedOperationException");
        assertThat(profile.unsteady()).isEmpty();
    }

    @Test
    void sizeRacesOnlyIfItIsNamed() throws Exception {
        assertThat(described(probe(OfThree.class))).contains("size AT_REST READS", "take CORE REMOVES blocks");
        assertThat(described(probe(OfThree.class, "size", "clear")))
                .containsExactly("size CORE READS", "clear CORE ADDS");
    }

    @Test
    void findsTheCapacityAndTheTypesOfKeysAndValues() throws Exception {
        assertThat(probe(OfThree.class).repertoire().capacity()).isEqualTo(3);
        Profile map = probe(OfLongs.class);
        assertThat(map.repertoire().growths()).contains(12, 24, 48);
        assertThat(List.of(map.keys(), map.values())).containsExactly(Form.LONG, Form.STRING);
    }

    @Test
    void tellsAClassThatIsNotDeterministic() throws Exception {
        assertThat(probe(Dice.class).unsteady()).contains("is not deterministic", "when one thread calls roll() on");
    }

    @Test
    void refusesWhatItCannotCheck() {
        assertThatThrownBy(() -> probe(Idle.class)).hasMessageContainingAll("has no method", "save(File)");
        assertThatThrownBy(() -> probe(Same.class)).hasMessageContaining("the same object twice");
        assertThatThrownBy(() -> probe(ArrayBlockingQueue.class)).hasMessageContaining("name a Supplier");
        assertThatThrownBy(() -> probe(SynchronousQueue.class)).hasMessageContaining("holds no element");
        assertThatThrownBy(() -> probe(Mixed.class, "pop"))
                .hasMessageContaining("no public method pop; name some of count");
    }
}
