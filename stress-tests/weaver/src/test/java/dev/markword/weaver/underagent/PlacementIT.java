package dev.markword.weaver.underagent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.markword.LockClass;
import dev.markword.LockState;
import dev.markword.MarkWordLock;
import dev.markword.weaver.Monitors;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.example.outside.Outside;
import org.example.woven.Box;
import org.example.woven.Excluded;
import org.example.woven.Kinds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Which objects are on the engine. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlacementIT {
    private static final List<Object> WOVEN = List.of(
            new Box(),
            new Kinds.Plain(),
            new Kinds.Child(),
            new Kinds.Sink(),
            new Kinds.Items(),
            Kinds.Constant.ONE,
            new Kinds.Sandwich(),
            new Kinds.UnderBlocks(),
            new Outside.QuietChild());

    @Test
    void aBlockTakesTheLockThatLockOfShows() {
        for (Object object : Stream.concat(WOVEN.stream(), Stream.of(Box.class)).toList()) {
            synchronized (object) {
                MarkWordLock lock = Monitors.lockOf(object).orElseThrow();
                assertThat(lock.getHoldCount()).as("%s", object.getClass()).isOne();
                assertThat(lock.lockClass())
                        .isSameAs(LockClass.of(object instanceof Class<?> type ? type : object.getClass()));
            }
        }
    }

    @Test
    void theFirstLockerTakesTheBiasHoweverManyLocksCameBefore() {
        for (int i = 0; i < 20_000; i++) {
            var sink = new Kinds.Sink();
            sink.write(i);
            assertThat(Monitors.lockOf(sink).orElseThrow().markWord().threadId())
                    .isEqualTo(MarkWordLock.currentThreadId());
        }
        assertThat(Monitors.lockOf(new Kinds.Sink()).orElseThrow().markWord().state())
                .isEqualTo(LockState.BIASABLE);
    }

    @Test
    void anObjectGrowsByOneReference() {
        assertThat(WOVEN)
                .allSatisfy(object -> assertThat(
                                Stream.<Class<?>>iterate(object.getClass(), type -> type != null, Class::getSuperclass)
                                        .filter(type -> catchThrowable(() -> slotOf(type)) == null))
                        .hasSize(1));
    }

    @Test
    void anObjectWhoseSlotWasOverwrittenRefusesToBeLocked() throws Exception {
        Box box = new Box();
        slotOf(Box.class).set(box, "a mock");
        assertThatThrownBy(() -> box.run(() -> {}))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("overwritten with a java.lang.String", "exclude=org.example.woven.Box");
    }

    @Test
    void whatTheJvmMayLockStaysWithIt() {
        assertThat(List.of(
                        new Object(),
                        new int[0],
                        String.class,
                        Outside.class,
                        Kinds.OfVector.class,
                        new Excluded(),
                        new Outside.WithBlock(),
                        new Outside.LockingChild(),
                        new Kinds.UnderMethods(),
                        new Kinds.OfVector(),
                        new Kinds.GrandchildOfVector(),
                        new Kinds.OfThread(),
                        new Kinds.OfThrowable(),
                        new Kinds.Source(),
                        new Kinds.Point(1),
                        new Kinds.WithNative(),
                        new Kinds.WithTextSerialVersion(),
                        new Kinds.WithIdleSerialVersion()))
                .allSatisfy(object -> assertThat(Monitors.lockOf(object)).isEmpty());
    }

    @Test
    void aClassThatIsNotWovenStaysAsItIs() throws Exception {
        for (Class<?> type : List.of(Kinds.OfVector.class, Kinds.GrandchildOfVector.class)) {
            assertThat(Modifier.isSynchronized(type.getMethod("touch").getModifiers()))
                    .isTrue();
            assertThatThrownBy(() -> slotOf(type)).isInstanceOf(NoSuchFieldException.class);
        }
    }

    @Test
    void withNoClassFileToReadTheRunTimeStillFindsTheVector() throws Exception {
        Isolated loader = new Isolated();
        loader.define(bytesOf(Kinds.OfVector.class));
        Class<?> type = loader.define(bytesOf(Kinds.GrandchildOfVector.class));
        Object vector = type.getConstructor().newInstance();
        assertThat(Monitors.lockOf(vector)).isEmpty();
        Threads.Rival rival;
        synchronized (vector) {
            rival = Threads.start(() -> type.getMethod("touch").invoke(vector)).settled();
            assertThat(rival.thread().getState()).isEqualTo(Thread.State.BLOCKED);
        }
        rival.join();
    }

    @Test
    void aClassLoadingLockStaysWithTheJvmOrIsRefused() throws Exception {
        Box fresh = new Box();
        loaderLockingOn(fresh).loadClass("java.lang.String");
        assertThat(Monitors.lockOf(fresh)).isEmpty();

        Box used = new Box();
        used.run(() -> {});
        assertThatThrownBy(() -> loaderLockingOn(used).loadClass("java.lang.String"))
                .hasMessageContaining("exclude=org.example.woven.Box");
    }

    @Test
    void aWovenClassCanBeUnloaded() throws Exception {
        WeakReference<ClassLoader> loader = lockAnObjectOfANewLoader();
        for (int i = 0; i < 10 && !loader.refersTo(null); i++) {
            System.gc();
        }
        assertThat(loader.get()).isNull();
    }

    private static WeakReference<ClassLoader> lockAnObjectOfANewLoader() throws Exception {
        Isolated loader = new Isolated();
        Object sink = loader.define(bytesOf(Kinds.Sink.class)).getConstructor().newInstance();
        ((OutputStream) sink).write(1);
        synchronized (sink) {
            assertThat(Monitors.lockOf(sink).orElseThrow().isLocked()).isTrue();
        }
        return new WeakReference<>(loader);
    }

    private static ClassLoader loaderLockingOn(Object lock) {
        return new ClassLoader() {
            @Override
            protected Object getClassLoadingLock(String name) {
                return lock;
            }
        };
    }

    private static byte[] bytesOf(Class<?> type) throws Exception {
        return type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")
                .readAllBytes();
    }

    private static VarHandle slotOf(Class<?> type) throws ReflectiveOperationException {
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                .findVarHandle(type, "markword$lock", Object.class);
    }
}
