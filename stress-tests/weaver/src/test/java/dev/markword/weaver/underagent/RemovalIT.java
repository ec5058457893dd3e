package dev.markword.weaver.underagent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.LockClass;
import dev.markword.LockEvent;
import dev.markword.LockState;
import dev.markword.weaver.Monitors;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.example.woven.Kinds;
import org.example.woven.Locals;
import org.junit.jupiter.api.Test;

/** Locks that are removed, blocks that are merged, and the cases that look alike but must not be. */
class RemovalIT {
    @Test
    void anObjectThatStaysInItsMethodGetsNoLock() {
        assertThat(biasesOf(() -> assertThat(Locals.confined()).isEqualTo(6))).isZero();
    }

    @Test
    void everyWayOutKeepsTheLock() {
        Map.<String, Runnable>of(
                        "stored",
                        Locals::stored,
                        "private interface method",
                        Locals.Registry::inPrivateMethod,
                        "returned as Object",
                        Locals::returnedAsObject,
                        "captured",
                        Locals::captured,
                        "merged",
                        Locals::mergedWithAnother,
                        "override",
                        Locals::inOverride,
                        "constructor",
                        Locals::inConstructor,
                        "finalizer",
                        Locals::toFinalizer,
                        "notified",
                        Locals::notified)
                .forEach((way, method) -> assertThat(biasesOf(method)).as(way).isOne());
    }

    @Test
    void onlyAnObjectThatIsAboutToBeLockedGetsItsLockEarly() throws Exception {
        Field slot = Locals.Counter.class.getDeclaredField("markword$lock");
        slot.setAccessible(true);
        assertThat(slot.get(Locals.usedThenReturned())).isNull();
        Locals.Counter locked = Locals.lockedThenReturned();
        assertThat(Monitors.lockOf(locked).orElseThrow().markWord().state()).isEqualTo(LockState.BIASED);
        Threads.assertFree(locked);
    }

    @Test
    void adjacentBlocksOnOneObjectAreMerged() throws Exception {
        Object object = new Kinds.Plain();
        assertThat(Locals.adjacent(object, object)).isEqualTo(LockState.INFLATED);
        Threads.assertFree(object);
    }

    @Test
    void otherBlocksAreNot() throws Exception {
        Object object = new Kinds.Plain();
        assertThat(Locals.adjacent(object, new Kinds.Plain())).isEqualTo(LockState.NEUTRAL);
        assertThat(Locals.adjacent(object, new Object())).isEqualTo(LockState.NEUTRAL);
        assertThat(Locals.apart(
                        object, () -> assertThat(Thread.holdsLock(object)).isFalse()))
                .isEqualTo(LockState.THIN);
    }

    private static long biasesOf(Runnable method) {
        long before = biases();
        method.run();
        return biases() - before;
    }

    private static long biases() {
        return List.of(
                        Locals.Counter.class,
                        Locals.LeaksInOverride.class,
                        Locals.LeaksInConstructor.class,
                        Locals.Registered.class,
                        Locals.Finalized.class)
                .stream()
                .mapToLong(type -> LockClass.of(type).statistics().count(LockEvent.BIAS_ACQUIRED))
                .sum();
    }
}
