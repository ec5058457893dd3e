package dev.markword.contracts.subject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NamedClassTest {
    public static class Three implements Supplier<Semaphore> {
        @Override
        public Semaphore get() {
            return new Semaphore(3);
        }
    }

    public static class Empty extends Semaphore {
        private static final long serialVersionUID = 1;

        public Empty() {
            super(0);
        }
    }

    public static class Views implements Supplier<Lock> {
        @Override
        public Lock get() {
            return new StampedLock().asReadLock();
        }
    }

    public static class ByName implements Function<String, Lock> {
        @Override
        public Lock apply(String key) {
            return new ReentrantLock();
        }
    }

    public static class ByNumber implements Function<Integer, Lock> {
        @Override
        public Lock apply(Integer key) {
            return new ReentrantLock();
        }
    }

    public static class Lengths implements Function<String, Integer> {
        @Override
        public Integer apply(String key) {
            return key.length();
        }
    }

    @Test
    void theTypeChoosesTheKind() throws Exception {
        assertThat(examine(ReentrantLock.class).kind()).isEqualTo(Kind.LOCK);
        assertThat(examine(ReentrantReadWriteLock.class).kind()).isEqualTo(Kind.READ_WRITE);
        assertThat(examine(ByName.class).kind()).isEqualTo(Kind.KEYED);
        assertThat(examine(Three.class)).returns(Kind.PERMITS, NamedClass::kind).returns(3, NamedClass::permits);
        assertThat(examine(Views.class, 5))
                .returns(Kind.PERMITS, NamedClass::kind)
                .returns(5, NamedClass::permits);
    }

    @Test
    void permitsThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> examine(Three.class, 2))
                .hasMessageContaining("starts with 3 permits, but --permits is 2");
        assertThatThrownBy(() -> examine(ByName.class, 2)).hasMessageContaining("leave out --permits");
        assertThatThrownBy(() -> examine(ReentrantLock.class, 2)).hasMessageContaining("exclusive");
        assertThatThrownBy(() -> examine(Views.class, 1001)).hasMessageContaining("1 to 1000");
        assertThatThrownBy(() -> examine(Empty.class)).hasMessageContaining("has 0 permits");
    }

    @Test
    void aFunctionOfOtherTypesIsRefused() {
        assertThatThrownBy(() -> examine(ByNumber.class)).hasMessageContaining("takes no String");
        assertThatThrownBy(() -> examine(Lengths.class)).hasMessageContaining("returns a java.lang.Integer");
    }

    private static NamedClass examine(Class<?> type, int... permits) throws ReflectiveOperationException {
        return NamedClass.examine(type, IntStream.of(permits).findFirst());
    }
}
