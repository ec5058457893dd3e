package dev.markword.weaver.underagent;

import static dev.markword.weaver.underagent.Threads.assertExclusive;
import static dev.markword.weaver.underagent.Threads.assertFree;
import static dev.markword.weaver.underagent.Threads.blockOn;
import static dev.markword.weaver.underagent.Threads.start;
import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.markword.weaver.Monitors;
import dev.markword.weaver.underagent.Threads.Rival;
import dev.markword.weaver.underagent.Threads.Section;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kotlin.LazyKt;
import org.apache.commons.pool.BasePoolableObjectFactory;
import org.apache.commons.pool.impl.GenericObjectPool;
import org.example.outside.Outside;
import org.example.woven.Box;
import org.example.woven.Box.Action;
import org.example.woven.Kinds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs twice, with the agent and without, so every expectation here is the JVM's own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("WaitNotInLoop")
class BehaviourIT {
    private final Box box = new Box();

    @AfterEach
    void theBoxWasOnTheEngineAndIsFree() throws Exception {
        assertThat(Monitors.lockOf(box).isPresent()).isEqualTo(Threads.UNDER_AGENT);
        assertFree(box);
    }

    @Test
    void methodsAndBlocksExcludeEachOther() throws Exception {
        assertExclusive(box::run, box::runInBlock);
        assertExclusive(box::run, blockOn(box));
        assertExclusive(Box::runStatic, blockOn(Box.class));
        assertThat(List.of(box.sum(1, 2, 3), box.sum(1, 2, -3))).containsExactly(6L, 1L);
    }

    @Test
    void aSubclassOutsideIncludeSharesTheLockOfItsSuperclass() throws Exception {
        var locking = new Outside.LockingChild();
        assertExclusive(locking::run, locking::runOwn);
        var quiet = new Outside.QuietChild();
        assertExclusive(quiet::run, blockOn(quiet));
        var under = new Kinds.UnderBlocks();
        assertExclusive(under::run, blockOn(under));
    }

    @Test
    void anyThrowReleases() throws Exception {
        Error error = new InternalError();
        for (Section section : List.<Section>of(box::run, box::runInBlock, blockOn(box), Box::runStatic)) {
            assertThat(catchThrowable(() -> section.run(() -> section.run(() -> {
                        throw error;
                    }))))
                    .isSameAs(error);
            assertFree(box);
            assertFree(Box.class);
        }
    }

    @Test
    void stackTracesHaveNoNewFrame() throws Exception {
        box.run(() ->
                assertThat(new Throwable().getStackTrace()[1]).hasToString("org.example.woven.Box.run(Box.java:11)"));
    }

    @Test
    void nullIsRefusedByTheJvm() {
        assertThatThrownBy(() -> blockOn(null).run(() -> {}))
                .isInstanceOf(NullPointerException.class)
                .hasMessage("Cannot enter synchronized block because \"object\" is null");
        assertThatThrownBy(() -> Thread.holdsLock(null)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void badCallsThrowWhatTheyDoOnAPlainObject() throws Exception {
        assertThat(badCallsOn(box)).doesNotContain("null").isEqualTo(badCallsOn(new Object()));
    }

    private static List<String> badCallsOn(Object object) {
        return List.<Action>of(
                        () -> object.wait(),
                        () -> object.wait(1),
                        () -> object.wait(1, 1),
                        () -> object.notify(),
                        () -> object.notifyAll(),
                        () -> TimeUnit.SECONDS.timedWait(object, 1),
                        () -> object.wait(-1),
                        () -> blockOn(object).run(() -> object.wait(-1)),
                        () -> blockOn(object).run(() -> object.wait(-1, 1)),
                        () -> blockOn(object).run(() -> object.wait(1, -1)),
                        () -> blockOn(object).run(() -> object.wait(1, 1_000_000)))
                .stream()
                .map(call -> String.valueOf(catchThrowable(call::run)))
                .toList();
    }

    @Test
    void everyEndlessWaitGivesUpAllHoldsUntilItIsNotified() throws Exception {
        for (Action wait : List.<Action>of(
                () -> box.wait(),
                () -> box.wait(0),
                () -> box.wait(0, 0),
                () -> box.wait(Long.MAX_VALUE, 1),
                box::wait,
                () -> TimeUnit.DAYS.timedWait(box, Long.MAX_VALUE),
                () -> Object.class.getMethod("wait", long.class).invoke(box, 0L))) {
            Rival waiter = start(() -> box.run(() -> {
                        box.runInBlock(wait);
                        assertThat(Thread.holdsLock(box)).isTrue();
                    }))
                    .settled();
            waiter.thread().join(20);
            assertThat(waiter.task().isDone()).isFalse();
            box.run(box::notify);
            waiter.join();
        }
    }

    @Test
    void timedWaitsEnd() throws Exception {
        box.run(() -> {
            box.wait(0, 1);
            TimeUnit.NANOSECONDS.timedWait(box, 1);
            TimeUnit.SECONDS.timedWait(box, 0);
            long start = System.nanoTime();
            box.wait(20);
            assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(20_000_000);
        });
    }

    @Test
    void anInterruptEndsAWaitWithTheLockHeldButNotAnEntry() throws Exception {
        Rival waiter = start(() -> box.run(() -> {
                    assertThatThrownBy(box::wait).isInstanceOf(InterruptedException.class);
                    assertThat(List.of(Thread.holdsLock(box), Thread.interrupted()))
                            .containsExactly(true, false);
                }))
                .settled();
        waiter.thread().interrupt();
        waiter.join();
        Rival[] entrant = new Rival[1];
        box.run(() -> {
            entrant[0] =
                    start(() -> box.run(() -> assertThat(Thread.interrupted()).isTrue()));
            entrant[0].settled().thread().interrupt();
        });
        entrant[0].join();
    }

    @Test
    void aPermitToParkOutlivesAContendedEntryAndAWait() throws Exception {
        Rival[] rival = new Rival[1];
        box.run(() -> rival[0] = start(() -> {
                    LockSupport.unpark(Thread.currentThread());
                    box.run(LockSupport::park);
                    LockSupport.unpark(Thread.currentThread());
                    box.run(() -> box.wait(5));
                    LockSupport.park();
                })
                .settled());
        rival[0].join();
    }

    @Test
    void referencesReflectionAndHandlesReachTheSameMonitor() throws Throwable {
        Predicate<Object> holds = Thread::holdsLock;
        Predicate<Object> inherited = Kinds.OfThread::holdsLock;
        Consumer<Box> unbound = Box::notifyAll;
        var lookup = MethodHandles.lookup();
        var holdsLock = Thread.class.getMethod("holdsLock", Object.class);
        synchronized (box) {
            unbound.accept(box);
            Object.class.getMethod("notify").invoke(box);
            lookup.findVirtual(Box.class, "wait", methodType(void.class, long.class))
                    .invokeExact(box, 1L);
            lookup.bind(box, "notifyAll", methodType(void.class)).invokeExact();
            assertThat(List.of(
                            holds.test(box),
                            inherited.test(box),
                            new Kinds.OfThread().holds(box),
                            holdsLock.invoke(null, box),
                            lookup.unreflect(holdsLock).invoke(box),
                            lookup.findStatic(Thread.class, "holdsLock", methodType(boolean.class, Object.class))
                                    .invoke(box)))
                    .containsOnly(true);
        }
        assertThat(List.of(holds.test(box), new Kinds.OfThread().holds(box))).containsOnly(false);
    }

    @Test
    void aSerializableReferenceKeepsItsForm() throws Exception {
        @SuppressWarnings("unchecked")
        Consumer<Object> notifier = (Consumer<Object> & Serializable) Object::notifyAll;
        byte[] form = serialize(notifier);
        assertThat(new String(form, StandardCharsets.ISO_8859_1))
                .contains("notifyAll")
                .doesNotContain("Markword");
        @SuppressWarnings("unchecked")
        Consumer<Object> copy = (Consumer<Object>) deserialize(form);
        box.run(() -> notifier.andThen(copy).accept(box));
    }

    @Test
    void serializedFormsAreTheSame() throws Exception {
        assertThat(ObjectStreamClass.lookup(Box.class).getSerialVersionUID()).isEqualTo(4845259004595166497L);
        byte[] unlocked = serialize(box);
        box.run(() -> {
            assertThat(serialize(box)).isEqualTo(unlocked);
            assertFree(deserialize(unlocked));
        });
    }

    @Test
    void aCloneHasALockOfItsOwnAndLetsItsOriginalGo() throws Exception {
        box.run(() -> assertFree(box.clone()));
        var items = new Kinds.Items();
        blockOn(items).run(() -> assertFree(items.clone()));

        Box original = new Box();
        original.run(() -> {});
        Box copy = original.clone();
        var reference = new WeakReference<>(original);
        original = null;
        System.gc();
        assertThat(reference.get()).isNull();
        assertExclusive(copy::run, blockOn(copy));
    }

    @Test
    void aBlockLetsGoOfItsObject() {
        Object[] cell = {new Box()};
        var reference = new WeakReference<>(cell[0]);
        synchronized (cell[0]) {
            cell[0].notifyAll();
        }
        cell[0] = null;
        Object inTheBlocksLocal = "overwritten";
        System.gc();
        assertThat(reference.get()).as("%s", inTheBlocksLocal).isNull();
    }

    @Test
    void theIdentityHashStays() throws Exception {
        int hash = System.identityHashCode(box);
        box.run(() -> box.wait(1));
        assertThat(box.hashCode()).isEqualTo(hash);
    }

    @Test
    void aWriterLocksWhatItWasGivenBeforeOrAfterItsFirstLock() throws Exception {
        Box fresh = new Box();
        assertExclusive(new Outside.LockedWriter(fresh)::run, fresh::run);
        Box assigned = new Box();
        assertExclusive(new Outside.LockedWriter().lockingOn(assigned)::run, assigned::run);
        assertThat(Monitors.lockOf(fresh)).isEmpty();
        assertThat(Monitors.lockOf(assigned)).isEmpty();

        Outside.LockedWriter[] late = new Outside.LockedWriter[1];
        box.run(() -> late[0] = new Outside.LockedWriter(box));
        assertExclusive(late[0]::run, box::run);
    }

    @Test
    void aConcurrentCollectorLocksItsContainer() throws Exception {
        Section collecting = inside -> {
            Collector<Action, Box, Box> running = Collector.of(
                    () -> box,
                    (held, action) -> assertThat(catchThrowable(action::run)).isNull(),
                    (a, b) -> a);
            assertThat(Stream.of(inside).collect(Collectors.groupingByConcurrent(action -> 1, running)))
                    .hasSize(1);
        };
        assertExclusive(collecting, box::run);
    }

    @Test
    void reflectionShowsTheFieldsOfTheSourceAndWhatItPutThere() throws Exception {
        var guarded = new Kinds.Guarded();
        Field[] fields = Kinds.Guarded.class.getDeclaredFields();
        assertThat(fields).extracting(Field::getName).containsExactly("lock");
        fields[0].setAccessible(true);
        assertThat(fields[0].get(guarded)).isExactlyInstanceOf(Object.class);
        assertExclusive(guarded::run, blockOn(fields[0].get(guarded)));
    }

    @Test
    void aHiddenClassTakesTheSameLock() throws Exception {
        byte[] bytes = Outside.class.getResourceAsStream("Outside$Locker.class").readAllBytes();
        Class<?> hidden = MethodHandles.privateLookupIn(Outside.class, MethodHandles.lookup())
                .defineHiddenClass(bytes, true)
                .lookupClass();
        assertExclusive(sectionOf(hidden), box::run);
        var lookup = MethodHandles.privateLookupIn(Outside.class, MethodHandles.lookup());
        var reflected = (MethodHandles.Lookup) MethodHandles.Lookup.class
                .getMethod("defineHiddenClass", byte[].class, boolean.class, ClassOption[].class)
                .invoke(lookup, bytes, true, new ClassOption[0]);
        assertExclusive(sectionOf(reflected.lookupClass()), box::run);
    }

    @Test
    void aLoaderThatSharesOnlyTheJdkTakesTheSameLock() throws Exception {
        byte[] bytes = Outside.class.getResourceAsStream("Outside$Locker.class").readAllBytes();
        assertExclusive(sectionOf(new Isolated().define(bytes)), box::run);
    }

    @Test
    void kotlinTakesTheSameLock() throws Exception {
        Section lazy = inside -> assertThat(
                        LazyKt.lazy(box, () -> catchThrowable(inside::run)).getValue())
                .isNull();
        assertExclusive(lazy, box::run);
        assertThat(LazyKt.lazy(box, () -> Thread.holdsLock(box)).getValue()).isTrue();
    }

    @Test
    void aPoolFrom2004WaitsAndIsNotified() throws Exception {
        var pool = new GenericObjectPool(
                new BasePoolableObjectFactory() {
                    @Override
                    public Object makeObject() {
                        return "thing";
                    }
                },
                1);
        Object thing = pool.borrowObject();
        Rival borrower = start(pool::borrowObject).settled();
        assertThat(borrower.task().isDone()).isFalse();
        pool.returnObject(thing);
        borrower.join();
        assertThat(Monitors.lockOf(pool).isPresent()).isEqualTo(Threads.UNDER_AGENT);
    }

    @SuppressWarnings("unchecked")
    private Section sectionOf(Class<?> locker) throws Exception {
        var instance = (BiConsumer<Object, Runnable>) locker.getConstructor().newInstance();
        return inside -> {
            Throwable[] thrown = new Throwable[1];
            instance.accept(box, () -> thrown[0] = catchThrowable(inside::run));
            assertThat(thrown[0]).isNull();
        };
    }

    private static byte[] serialize(Object object) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static Object deserialize(byte[] bytes) throws Exception {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }
}
