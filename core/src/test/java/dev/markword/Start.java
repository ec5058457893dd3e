package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Every state that a free lock can be found in, and {@code ReentrantLock} as the reference. */
enum Start {
    REENTRANT_LOCK(null),
    FAIR_REENTRANT_LOCK(null),
    BIASABLE(LockState.BIASABLE),
    BIASED_TO_CALLER(LockState.BIASED),
    BIASED_TO_LIVE_THREAD(LockState.BIASED),
    BIASED_TO_ENDED_THREAD(LockState.BIASED),
    EXPIRED_EPOCH(LockState.BIASED),
    REVOKED_CLASS(LockState.BIASED),
    BEFORE_BULK_REBIAS(LockState.BIASED),
    BEFORE_BULK_REVOKE(LockState.BIASED),
    NEUTRAL(LockState.NEUTRAL),
    HASHED(LockState.NEUTRAL),
    INFLATED(LockState.INFLATED),
    DEFLATED(LockState.NEUTRAL),
    HEAVY_ONLY(LockState.NEUTRAL),
    FAIR(LockState.BIASABLE);

    private final LockState expected;

    Start(LockState expected) {
        this.expected = expected;
    }

    Lock newLock(Cast cast) throws InterruptedException {
        if (expected == null) {
            return new ReentrantLock(this == FAIR_REENTRANT_LOCK);
        }
        MarkWordLock lock = new MarkWordLock(lockClass());
        prepare(lock, cast);
        assertThat(Cast.state(lock)).isEqualTo(expected);
        return lock;
    }

    private LockClass lockClass() {
        LockClass.Builder type = Cast.newClass();
        return (switch (this) {
                    case EXPIRED_EPOCH, BEFORE_BULK_REBIAS -> type.bulkRebiasThreshold(1);
                    case REVOKED_CLASS, BEFORE_BULK_REVOKE ->
                        type.bulkRebiasThreshold(1).bulkRevokeThreshold(1);
                    case NEUTRAL -> type.biasing(false);
                    case INFLATED -> type.deflateIdleMonitors(false);
                    case HEAVY_ONLY -> type.heavyMonitorsOnly(true);
                    case FAIR -> type.queuePolicy(QueuePolicy.FAIR);
                    default -> type;
                })
                .build();
    }

    private void prepare(MarkWordLock lock, Cast cast) throws InterruptedException {
        switch (this) {
            case BIASED_TO_CALLER, BEFORE_BULK_REBIAS, BEFORE_BULK_REVOKE -> Actor.touch(lock);
            case BIASED_TO_LIVE_THREAD -> cast.actor().run(() -> Actor.touch(lock));
            case BIASED_TO_ENDED_THREAD -> {
                try (Actor owner = cast.actor()) {
                    owner.run(() -> Actor.touch(lock));
                }
            }
            case EXPIRED_EPOCH, REVOKED_CLASS -> {
                cast.actor().run(() -> Actor.touch(lock));
                Cast.revokeOnce(lock.lockClass());
            }
            case HASHED -> lock.identityHash();
            case INFLATED, DEFLATED -> lock.call(() -> lock.monitorWait(0, TimeUnit.SECONDS));
            default -> {}
        }
    }
}
