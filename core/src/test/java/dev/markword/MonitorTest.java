package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.QueueInspector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("WaitNotInLoop") // there are no spurious wake-ups
class MonitorTest extends Cast {
    /** Threads 1 to 3 queue up; 4 and 5 arrive while the first one woken holds the lock. */
    @ParameterizedTest
    @CsvSource({
        "DRAIN, 32154",
        "DRAIN_REVERSED, 12345",
        "ARRIVALS_FIRST, 35421",
        "APPEND, 32154",
        "PREPEND, 35421",
        "FAIR, 12345"
    })
    void eachPolicyWakesInItsOrder(QueuePolicy policy, String expected) {
        assertThat(orderOfWaking(policy, 3, 2)).isEqualTo(expected);
    }

    /** One arrival after each of two wake-ups tells the two policies apart. */
    @ParameterizedTest
    @CsvSource({"DRAIN, 32154", "APPEND, 32145"})
    void appendDrainsAtEveryChoice(QueuePolicy policy, String expected) {
        assertThat(orderOfWaking(policy, 3, 1, 1)).isEqualTo(expected);
    }

    /** Each batch of threads queues up while the lock is held by the caller, then by the next thread woken. */
    private String orderOfWaking(QueuePolicy policy, int... batches) {
        MarkWordLock lock = new MarkWordLock(newClass().queuePolicy(policy).build());
        List<Actor> actors = new ArrayList<>();
        List<Integer> order = new CopyOnWriteArrayList<>();
        List<Future<?>> entries = new ArrayList<>();
        Actor holder = actor();
        holder.run(lock::lock);
        for (int turn = 0; turn < IntStream.of(batches).sum(); turn++) {
            for (int i = 0; turn < batches.length && i < batches[turn]; i++) {
                Actor arrival = actor();
                actors.add(arrival);
                int id = actors.size();
                entries.add(queue(arrival, lock, () -> {
                    lock.lock();
                    order.add(id);
                }));
            }
            holder.run(lock::unlock);
            int woken = turn + 1;
            eventually("one thread wakes", () -> order.size() == woken);
            holder = actors.get(order.get(turn) - 1);
        }
        holder.run(lock::unlock);
        entries.forEach(Actor::result);
        return order.stream().map(String::valueOf).collect(Collectors.joining());
    }

    @Test
    void aFairLockSendsItsFormerOwnerToTheBack() throws InterruptedException {
        MarkWordLock lock = new MarkWordLock(true);
        Actor next = actor();
        for (int round = 0; round < 100; round++) {
            assertThat(lock.tryLock()).isTrue();
            Future<?> entry = queue(next, lock, lock::lock);
            lock.unlock();
            assertThat(lock.tryLock(0, TimeUnit.SECONDS)).isFalse();
            result(entry);
            next.run(lock::unlock);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anHeirThatIsInterruptedPassesTheWakeUpOn(QueuePolicy policy) {
        MarkWordLock lock = new MarkWordLock(
                newClass().queuePolicy(policy).spinPolicy(SpinPolicy.none()).build());
        boolean oldestFirst = policy == QueuePolicy.FAIR || policy == QueuePolicy.DRAIN_REVERSED;
        List<Actor> waiters = List.of(actor(), actor());
        Actor heir = waiters.get(oldestFirst ? 0 : 1);
        while (count(lock, LockEvent.WAKEUP_PASSED_ON) < 20) {
            assertThat(lock.tryLock()).isTrue();
            List<Future<?>> entries = new ArrayList<>();
            for (Actor waiter : waiters) {
                entries.add(queue(waiter, lock, () -> {
                    try {
                        lock.lockInterruptibly();
                        lock.unlock();
                    } catch (InterruptedException e) {
                        assertThat(waiter).isSameAs(heir);
                    }
                }));
            }
            heir.thread().interrupt();
            lock.unlock();
            entries.forEach(Actor::result);
        }
    }

    @Test
    void anHeirThatResignsBeforeTheExitIsOverAndThenLeavesStrandsNobody() throws ReflectiveOperationException {
        MarkWordLock lock = new MarkWordLock(newClass().heavyMonitorsOnly(true).build());
        Actor heir = actor();
        assertThat(lock.tryLock()).isTrue();
        Future<?> patient = queue(actor(), lock, () -> Actor.touch(lock));
        Future<?> left = queue(
                heir, lock, () -> assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class));
        Monitor monitor = lock.currentMonitor();
        QueueInspector.nameNewestArrivalHeir(monitor);
        LockSupport.unpark(heir.thread());
        eventually(
                "the heir resigns and parks",
                () -> !QueueInspector.hasHeir(monitor) && heir.thread().getState() == Thread.State.WAITING);
        QueueInspector.free(monitor);
        heir.thread().interrupt(); // it arrives together with the exit's unpark
        result(left);
        result(patient);
    }

    @Test
    void aWaitingForkJoinWorkerIsReplaced() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        Condition condition = lock.newCondition();
        ForkJoinPool pool = new ForkJoinPool(1);
        CompletableFuture<Void> waited =
                CompletableFuture.runAsync(() -> lock.run(condition::awaitUninterruptibly), pool);
        eventually("the worker waits", () -> lock.call(() -> lock.hasWaiters(condition)));
        pool.execute(() -> lock.run(condition::signal));
        result(waited);
        pool.shutdown();
    }

    @Test
    void aNotifySkipsAWaiterThatHasJustLeft() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        Actor leaver = actor();
        Future<?> left = startWaiting(
                leaver, lock, () -> assertThatThrownBy(lock::monitorWait).isInstanceOf(InterruptedException.class));
        Future<?> notified = startWaiting(
                actor(),
                lock,
                () -> assertThat(lock.monitorWait(1, TimeUnit.DAYS)).isTrue());
        lock.run(() -> {
            leaver.thread().interrupt();
            eventually("the leaver queues", lock::hasQueuedThreads);
            lock.monitorNotify();
        });
        result(left);
        result(notified);
        assertThat(count(lock, LockEvent.SIGNAL_PASSED_ON)).isOne();
    }

    @Test
    void notifyAllWakesTheMonitorsWaitersAndNotAConditions() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        Condition condition = lock.newCondition();
        Future<?> onCondition = startWaiting(actor(), lock, condition::await);
        List<Future<?>> onMonitor =
                List.of(startWaiting(actor(), lock, lock::monitorWait), startWaiting(actor(), lock, lock::monitorWait));
        lock.run(lock::monitorNotifyAll);
        onMonitor.forEach(Actor::result);
        assertThat(lock.call(() -> lock.hasWaiters(condition))).isTrue();
        lock.run(condition::signal);
        result(onCondition);
    }

    @Test
    void theMonitorMethodsNeedTheLockAndLeaveAForeignBias() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        actor().run(lock::lock);
        for (Actor.Step step : List.<Actor.Step>of(lock::monitorWait, lock::monitorNotify, lock::monitorNotifyAll)) {
            assertThatThrownBy(step::run).isInstanceOf(IllegalMonitorStateException.class);
        }
        assertThat(state(lock)).isEqualTo(LockState.BIASED);
    }

    @Test
    void aSpinnerWinsWithoutQueueingAndOneThatMayNotSpinNeverDoes() {
        for (SpinPolicy spin : List.of(SpinPolicy.fixed(Integer.MAX_VALUE), SpinPolicy.none())) {
            MarkWordLock lock =
                    new MarkWordLock(newClass().biasing(false).spinPolicy(spin).build());
            boolean spins =
                    !spin.equals(SpinPolicy.none()) && Runtime.getRuntime().availableProcessors() > 1;
            LockEvent expected = spins ? LockEvent.SPIN_ACQUIRED : LockEvent.QUEUED;
            Actor other = actor();
            while (count(lock, expected) == 0) {
                result(lock.call(() -> {
                    Future<?> entry = other.start(() -> Actor.touch(lock));
                    eventually("contention inflates", () -> state(lock) == LockState.INFLATED);
                    return entry;
                }));
            }
            assertThat(count(lock, spins ? LockEvent.QUEUED : LockEvent.SPIN_ACQUIRED))
                    .isZero();
        }
    }

    @Test
    @Timeout(20) // the whole spin takes longer
    void aTimeoutOrAnInterruptEndsAnEndlessSpin() {
        MarkWordLock lock = new MarkWordLock(
                newClass().spinPolicy(SpinPolicy.fixed(Integer.MAX_VALUE)).build());
        Actor spinner = actor();
        spinner.run(() -> lock.call(
                () -> assertThat(lock.monitorWait(1, TimeUnit.MILLISECONDS)).isFalse()));
        assertThat(lock.tryLock()).isTrue();
        Future<?> interrupted = spinner.start(
                () -> assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class));
        eventually("contention inflates", () -> state(lock) == LockState.INFLATED);
        spinner.thread().interrupt();
        result(interrupted);
        spinner.run(() -> assertThat(lock.tryLock(1, TimeUnit.MILLISECONDS)).isFalse());
        lock.unlock();
    }

    private static Future<?> queue(Actor actor, MarkWordLock lock, Actor.Step entry) {
        Future<?> entering = actor.start(entry);
        eventually(
                "the actor parks in the queue",
                () -> lock.hasQueuedThread(actor.thread()) && actor.thread().getState() == Thread.State.WAITING);
        return entering;
    }
}
