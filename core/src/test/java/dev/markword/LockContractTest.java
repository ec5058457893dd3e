package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** One contract, met by {@code ReentrantLock} and by {@code MarkWordLock} from every starting state. */
@ParameterizedClass
@EnumSource(Start.class)
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JavaUtilDate"}) // the calls are what is tested
class LockContractTest extends Cast {
    /** The queries are looked up by name on either class, so the names are part of the test. */
    interface QueriedLock extends Lock {
        boolean isLocked();

        boolean isFair();

        boolean isHeldByCurrentThread();

        int getHoldCount();

        boolean hasQueuedThreads();

        boolean hasQueuedThread(Thread thread);

        int getQueueLength();

        boolean hasWaiters(Condition condition);

        int getWaitQueueLength(Condition condition);
    }

    @Parameter
    Start start;

    private QueriedLock lock;
    private Condition condition;

    /** Not a {@code @BeforeEach}: that runs on another thread, and a bias is to a thread. */
    private void begin() throws InterruptedException {
        Lock target = start.newLock(this);
        lock = (QueriedLock) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {QueriedLock.class}, (proxy, method, arguments) -> {
                    try {
                        return target.getClass()
                                .getMethod(method.getName(), method.getParameterTypes())
                                .invoke(target, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        condition = lock.newCondition();
    }

    @AfterEach
    void theLockIsFreeAndIntact() {
        assertThat(lock.isLocked()).isFalse();
        assertThat(lock.hasQueuedThreads()).isFalse();
        assertThat(lock.toString()).endsWith("[Unlocked]");
        assertThat(lock.tryLock()).isTrue();
        assertThat(lock.getHoldCount()).isOne();
        assertThat(lock.hasWaiters(condition)).isFalse();
        lock.unlock();
    }

    @Test
    void everyWayOfEntryCountsAHold() throws Exception {
        begin();
        assertThat(lock.isFair()).isEqualTo(start.name().startsWith("FAIR"));
        assertThat(lock.tryLock()).isTrue();
        lock.lock();
        lock.lockInterruptibly();
        assertThat(lock.tryLock(0, TimeUnit.SECONDS)).isTrue();
        for (int holds = 4; holds > 0; holds--) {
            assertThat(lock.getHoldCount()).isEqualTo(holds);
            assertThat(lock.isHeldByCurrentThread()).isTrue();
            lock.unlock();
        }
        assertThat(lock.isHeldByCurrentThread()).isFalse();
    }

    @Test
    void othersSeeAHeldLockAndCannotTakeItUntilTheLastUnlock() throws Exception {
        begin();
        Actor other = actor();
        lock.lock();
        lock.lock();
        for (int holds = 2; holds > 0; holds--) {
            assertThat(other.get(lock::isLocked)).isTrue();
            assertThat(other.get(lock::getHoldCount)).isZero();
            assertThat(other.get(lock::toString))
                    .endsWith("[Locked by thread " + Thread.currentThread().getName() + "]");
            assertThat(other.get(() -> lock.tryLock())).isFalse();
            assertThat(lock.getHoldCount()).isEqualTo(holds);
            lock.unlock();
        }
    }

    @Test
    void misuseThrowsAndChangesNothing() throws Exception {
        begin();
        assertEveryOwnerOperationIsRefused();
        lock.lock();
        actor().run(this::assertEveryOwnerOperationIsRefused);
        assertThatThrownBy(() -> lock.hasWaiters(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> lock.hasQueuedThread(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> lock.tryLock(1, null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> condition.awaitUntil(null)).isInstanceOf(NullPointerException.class);
        for (Lock foreign : List.of(new MarkWordLock(), new ReentrantLock())) {
            assertThatThrownBy(() -> lock.hasWaiters(foreign.newCondition()))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        lock.unlock();
        assertEveryOwnerOperationIsRefused();
    }

    private void assertEveryOwnerOperationIsRefused() {
        for (Actor.Step step : List.<Actor.Step>of(
                lock::unlock,
                condition::signal,
                condition::signalAll,
                condition::await,
                condition::awaitUninterruptibly,
                () -> condition.awaitNanos(1),
                () -> lock.hasWaiters(condition))) {
            assertThatThrownBy(step::run).isInstanceOf(IllegalMonitorStateException.class);
        }
    }

    @Test
    void aTimedEntryGivesUpNoSoonerThanAsked() throws Exception {
        begin();
        Actor holder = actor();
        holder.run(lock::lock);
        for (long millis : new long[] {Long.MIN_VALUE, -1, 0, 5}) {
            long before = System.nanoTime();
            assertThat(lock.tryLock(millis, TimeUnit.MILLISECONDS)).isFalse();
            assertThat(System.nanoTime() - before).isGreaterThanOrEqualTo(TimeUnit.MILLISECONDS.toNanos(millis));
        }
        holder.run(lock::unlock);
    }

    @Test
    void aHugeTimeoutWaitsInTheQueue() throws Exception {
        begin();
        Actor other = actor();
        lock.lock();
        Future<Boolean> entered = other.ask(() -> lock.tryLock(Long.MAX_VALUE, TimeUnit.DAYS));
        awaitQueued(other);
        assertThat(lock.getQueueLength()).isOne();
        assertThat(lock.hasQueuedThread(Thread.currentThread())).isFalse();
        lock.unlock();
        assertThat(result(entered)).isTrue();
        assertThat(lock.hasQueuedThread(other.thread())).isFalse();
        other.run(lock::unlock);
    }

    @Test
    void aPendingInterruptFailsInterruptibleCallsAndIsCleared() throws Exception {
        begin();
        for (int holds = 0; holds < 2; holds++) {
            for (Actor.Step step : List.<Actor.Step>of(
                    lock::lockInterruptibly,
                    () -> lock.tryLock(0, TimeUnit.SECONDS),
                    condition::await,
                    () -> condition.awaitNanos(0))) {
                Thread.currentThread().interrupt();
                assertThatThrownBy(step::run).isInstanceOf(InterruptedException.class);
                assertThat(Thread.interrupted()).isFalse();
                assertThat(lock.getHoldCount()).isEqualTo(holds);
            }
            lock.lock();
        }
        lock.unlock();
        lock.unlock();
    }

    @Test
    void anInterruptEndsOnlyAnInterruptibleEntry() throws Exception {
        begin();
        Actor quitter = actor();
        Actor stayer = actor();
        lock.lock();
        Future<?> quit = quitter.start(() -> {
            assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class);
            assertThat(Thread.interrupted()).isFalse();
        });
        awaitQueued(quitter);
        Future<Boolean> stillInterrupted = stayer.ask(() -> {
            Actor.touch(lock);
            return Thread.interrupted();
        });
        awaitQueued(stayer);
        stayer.thread().interrupt();
        quitter.thread().interrupt();
        result(quit);
        assertThat(lock.getQueueLength()).isOne();
        lock.unlock();
        assertThat(result(stillInterrupted)).isTrue();
    }

    @Test
    void awaitFreesEveryHoldAndRestoresThem() throws Exception {
        begin();
        Actor signaller = actor();
        lock.lock();
        lock.lock();
        Future<?> signalled = signaller.start(() -> {
            lock.lock();
            assertThat(lock.getWaitQueueLength(condition)).isOne();
            condition.signal();
            assertThat(lock.hasWaiters(condition)).isFalse();
            assertThat(lock.getQueueLength()).isOne();
            lock.unlock();
        });
        assertThat(condition.awaitNanos(Long.MAX_VALUE)).isPositive();
        result(signalled);
        assertThat(lock.getHoldCount()).isEqualTo(2);
        lock.unlock();
        lock.unlock();
    }

    @Test
    void aTimedWaitWithoutASignalTimesOutHoldingTheLock() throws Exception {
        begin();
        lock.lock();
        condition.signal(); // to nobody, and not remembered
        for (long nanos : new long[] {Long.MIN_VALUE, -1, 0, 2_000_000}) {
            assertThat(condition.awaitNanos(nanos)).isNotPositive();
            assertThat(condition.await(nanos, TimeUnit.NANOSECONDS)).isFalse();
        }
        assertThat(condition.awaitUntil(new Date(Long.MIN_VALUE))).isFalse();
        Date soon = new Date(System.currentTimeMillis() + 3);
        assertThat(condition.awaitUntil(soon)).isFalse();
        assertThat(System.currentTimeMillis()).isGreaterThanOrEqualTo(soon.getTime());
        assertThat(lock.getHoldCount()).isOne();
        lock.unlock();
    }

    @Test
    void signalsWakeWaitersInOrder() throws Exception {
        begin();
        List<Integer> order = new CopyOnWriteArrayList<>();
        List<Future<?>> waits = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            int id = i;
            waits.add(startWaiting(actor(), lock, () -> {
                assertThat(condition.awaitUntil(new Date(Long.MAX_VALUE))).isTrue();
                order.add(id);
            }));
        }
        lock.lock();
        condition.signal();
        assertThat(lock.getWaitQueueLength(condition)).isEqualTo(3);
        lock.unlock();
        result(waits.get(0));
        assertThat(order).containsExactly(0);
        lock.lock();
        condition.signalAll();
        lock.unlock();
        waits.forEach(Actor::result);
        assertThat(order).containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void anInterruptBeforeTheSignalThrowsWithTheLockHeldAndLeavesTheSignalToTheNext() throws Exception {
        begin();
        Actor first = actor();
        Future<?> thrown = startWaiting(first, lock, () -> {
            assertThatThrownBy(condition::await).isInstanceOf(InterruptedException.class);
            assertThat(Thread.interrupted()).isFalse();
            assertThat(lock.getHoldCount()).isOne();
        });
        Future<?> second = startWaiting(actor(), lock, condition::await);
        lock.lock();
        first.thread().interrupt();
        awaitQueued(first);
        condition.signal();
        lock.unlock();
        result(thrown);
        result(second);
    }

    @Test
    void anInterruptAfterTheSignalOrInAnUninterruptibleWaitStaysSet() throws Exception {
        begin();
        Actor late = actor();
        Actor deaf = actor();
        Future<?> lateWait = startWaiting(late, lock, () -> {
            condition.await();
            assertThat(Thread.interrupted()).isTrue();
        });
        Future<?> deafWait = startWaiting(deaf, lock, () -> {
            condition.awaitUninterruptibly();
            assertThat(Thread.interrupted()).isTrue();
        });
        deaf.thread().interrupt();
        lock.lock();
        assertThat(lock.getWaitQueueLength(condition)).isEqualTo(2);
        condition.signalAll();
        late.thread().interrupt();
        lock.unlock();
        result(lateWait);
        result(deafWait);
    }

    @Test
    void contendedIncrementsAreNotLost() throws Exception {
        begin();
        int[] counter = {0};
        Actor.Step increments = () -> {
            for (int i = 0; i < 2_000; i++) {
                lock.lock();
                counter[0]++;
                lock.unlock();
            }
        };
        List<Future<?>> others = List.of(actor().start(increments), actor().start(increments));
        increments.run();
        others.forEach(Actor::result);
        assertThat(counter[0]).isEqualTo(6_000);
    }

    private void awaitQueued(Actor actor) {
        eventually("the actor is queued", () -> lock.hasQueuedThread(actor.thread()) && lock.hasQueuedThreads());
    }
}
