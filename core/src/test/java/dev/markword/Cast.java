package dev.markword;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AfterEach;

/** Hands out actors, and ends them after the test. */
abstract class Cast {
    private final List<Actor> actors = new CopyOnWriteArrayList<>();

    final Actor actor() {
        return actor(Thread::new);
    }

    final Actor actor(ThreadFactory factory) {
        Actor actor = new Actor(factory);
        actors.add(actor);
        return actor;
    }

    static LockClass.Builder newClass() {
        return LockClass.builder("test");
    }

    /** A class in which every revocation is a bulk rebias. */
    static LockClass alwaysRebiasing() {
        return newClass().bulkRebiasThreshold(1).decayTime(Duration.ZERO).build();
    }

    /** Makes the class count one revocation, of a lock of its own. */
    static void revokeOnce(LockClass type) {
        MarkWordLock victim = new MarkWordLock(type);
        Actor.touch(victim);
        victim.identityHash();
    }

    /** Returns once the actor has given up the lock to wait. It unlocks after the wait. */
    static Future<?> startWaiting(Actor actor, Lock lock, Actor.Step wait) {
        actor.run(lock::lock);
        Future<?> waiting = actor.start(() -> {
            try {
                wait.run();
            } finally {
                lock.unlock();
            }
        });
        Actor.touch(lock);
        return waiting;
    }

    static void awaitRetirement(Actor ended) {
        Actor.eventually("the record is retired", () -> {
            try (Actor newcomer = new Actor()) {
                newcomer.run(MarkWordLock::currentThreadId);
            }
            return ThreadRegistry.find(ended.thread()) == null;
        });
    }

    static LockState state(MarkWordLock lock) {
        return lock.markWord().state();
    }

    static long count(MarkWordLock lock, LockEvent event) {
        return lock.lockClass().statistics().count(event);
    }

    @AfterEach
    final void endActors() {
        actors.forEach(Actor::close);
    }
}
