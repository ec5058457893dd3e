package dev.markword;

import static dev.markword.Actor.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.internal.safepoint.Fencing;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A revocation completes whatever the bias owner is doing, and whatever kind of thread it is. */
class OwnerStatesTest extends Cast {
    enum Doing {
        SLEEPING,
        READING,
        SPINNING,
        WAITING_IN_THE_ENGINE
    }

    private volatile boolean dismissed;

    static Stream<Object[]> owners() {
        return Stream.of(Doing.values())
                .flatMap(doing -> Stream.of(new Object[] {doing, false}, new Object[] {doing, true}));
    }

    @ParameterizedTest(name = "{0}, virtual: {1}")
    @MethodSource("owners")
    void heldAndIdleBiasesAreRevoked(Doing doing, boolean virtual) throws Exception {
        assumeTrue(!virtual || Actor.hasVirtualThreads(), "this JDK has no virtual threads");
        LockClass type = newClass().bulkRebiasThreshold(3).build();
        MarkWordLock idle = new MarkWordLock(type);
        MarkWordLock held = new MarkWordLock(type);
        MarkWordLock moved = new MarkWordLock(type);
        Actor owner = virtual ? actor(Actor.virtualThreads()) : actor();
        owner.run(() -> {
            Actor.touch(idle);
            held.lock();
            moved.lock();
        });
        Future<?> busy = owner.start(() -> carryOn(doing));
        if (doing == Doing.WAITING_IN_THE_ENGINE) {
            eventually("the owner parks", () -> owner.thread().getState() == Thread.State.TIMED_WAITING);
        }

        assertThat(idle.tryLock()).isTrue();
        assertThat(held.tryLock()).isFalse();
        revokeOnce(type);
        assertThat(List.of(state(held), moved.markWord().epoch())).containsExactly(LockState.THIN, 1);
        boolean silent = !Fencing.FENCED && doing != Doing.WAITING_IN_THE_ENGINE;
        assertThat(count(idle, LockEvent.HEAVY_BARRIER)).isEqualTo(silent ? 3 : 0);
        assertThat(busy).isNotDone();
        dismissed = true;
        idle.unlock();
    }

    @Test
    void anEndedOwnerNeedsNoBarrierAndKeepsWhatItHeld() {
        LockClass type = newClass().build();
        List<MarkWordLock> locks =
                Stream.generate(() -> new MarkWordLock(type)).limit(4).toList();
        Actor owner = actor();
        owner.run(() -> {
            locks.forEach(MarkWordLock::lock);
            locks.get(0).unlock();
            locks.get(2).unlock();
        });
        owner.close();
        assertThat(List.of(locks.get(0).tryLock(), locks.get(1).tryLock())).containsExactly(true, false);
        awaitRetirement(owner);
        assertThat(List.of(locks.get(2).tryLock(), locks.get(3).tryLock())).containsExactly(true, false);
        assertThat(locks.get(3).toString()).contains(owner.thread().getName());
        assertThat(type.statistics().count(LockEvent.HEAVY_BARRIER)).isZero();
    }

    @Test
    void aThreadThatLiesAboutItselfIsStillStoppedAndToldApart() {
        AtomicInteger lies = new AtomicInteger();
        ThreadFactory liars = task -> new Thread(task) {
            @Override
            public StackTraceElement[] getStackTrace() {
                lies.incrementAndGet();
                return new StackTraceElement[0];
            }

            @Override
            @SuppressWarnings("deprecation")
            public long getId() {
                return 1;
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Thread;
            }

            @Override
            public int hashCode() {
                return 1;
            }
        };
        MarkWordLock lock = new MarkWordLock(newClass().build());
        actor(liars).run(lock::lock);
        assertThat(actor(liars).get(() -> lock.tryLock())).isFalse();
        assertThat(lies).as("calls of the override, which is no barrier").hasValue(0);
        assertThat(count(lock, LockEvent.HEAVY_BARRIER)).isEqualTo(Fencing.FENCED ? 0 : 1);
    }

    @Test
    void aThreadThatInheritsARecordDoesNotInheritItsBiases() {
        Set<Long> ids = new HashSet<>();
        Map<ThreadRecord, MarkWordLock> biasedBy = new HashMap<>();
        int inherited = 0;
        while (inherited < 10) {
            try (Actor actor = new Actor()) {
                assertThat(ids.add(actor.get(MarkWordLock::currentThreadId))).isTrue();
                MarkWordLock fresh = new MarkWordLock(newClass().build());
                actor.run(() -> Actor.touch(fresh));
                MarkWordLock old = biasedBy.put(actor.get(ThreadRegistry::current), fresh);
                if (old != null) {
                    inherited++;
                    assertThat(actor.get(() -> old.call(() -> state(old)))).isEqualTo(LockState.THIN);
                }
            }
        }
    }

    private void carryOn(Doing doing) throws Exception {
        MarkWordLock other = new MarkWordLock(newClass().biasing(false).build());
        switch (doing) {
            case SLEEPING -> TimeUnit.HOURS.sleep(1);
            case WAITING_IN_THE_ENGINE -> other.call(() -> other.monitorWait(1, TimeUnit.HOURS));
            case READING -> {
                Pipe pipe = Pipe.open();
                try (Pipe.SinkChannel unused = pipe.sink()) {
                    pipe.source().read(ByteBuffer.allocate(1));
                }
            }
            case SPINNING -> {
                while (!dismissed) {
                    Thread.onSpinWait();
                }
            }
        }
    }
}
