package dev.markword.suite.regression;

import dev.markword.LockClass;
import dev.markword.LockEvent;
import dev.markword.MarkWordLock;
import dev.markword.runner.api.Paths;
import dev.markword.suite.sample.Pause;
import dev.markword.suite.sample.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * For windows that open only while an owner stands still between two instructions. Two owners each loop on a lock. A
 * rival stops them wherever they are, strikes, and hands them fresh locks. It stops them by waking from a nap, which
 * takes a processor from one if there are few, and by asking for a stack trace, from which it may be first to resume.
 */
final class Ambush {
    private static final int OWNERS = 2;
    private static final int STRIKES = 16;

    private final Tuning tuning;
    private final AtomicReferenceArray<Target> current = new AtomicReferenceArray<>(OWNERS);
    private final List<Target> targets = new ArrayList<>();
    private volatile boolean over;

    Ambush(Tuning tuning) {
        this.tuning = tuning;
    }

    /** The body of an owner, 0 or 1. */
    void own(int seat) {
        while (!over) {
            Target target = current.get(seat);
            if (target == null) {
                Pause.sleep();
                continue;
            }
            target.update();
            if (target.ownerUpdates++ == 0) {
                target.owner = Thread.currentThread();
            }
        }
    }

    /** The body of the rival, which may hash each lock before it takes it. */
    void strike(boolean hashing) {
        try {
            for (int seat = 0; seat < OWNERS; seat++) {
                current.set(seat, newTarget());
            }
            while (targets.size() < STRIKES) {
                Pause.sleep();
                for (int seat = 0; seat < OWNERS; seat++) {
                    strikeIfInUse(seat, hashing);
                }
            }
        } finally {
            over = true;
        }
    }

    /** For the arbiter: returns "intact" or what is wrong, and counts {@code path} if a strike led to {@code event}. */
    String finish(LockEvent event, String path) {
        if (targets.stream()
                .anyMatch(target -> target.lock.lockClass().statistics().count(event) > 0)) {
            Paths.reached(path);
        }
        return targets.stream()
                .flatMap(target -> target.fault().stream())
                .findFirst()
                .orElse("intact");
    }

    @SuppressWarnings("ReturnValueIgnored") // the stop is the point
    private void strikeIfInUse(int seat, boolean hashing) {
        Target target = current.get(seat);
        Thread owner = target.owner;
        if (owner == null) {
            return;
        }
        Target next = newTarget();
        if (targets.size() % 4 == 0) {
            owner.getStackTrace();
        }
        current.set(seat, next); // first: an owner that came back to this lock could make good a botched exit
        if (hashing) {
            target.hash = target.lock.identityHash();
        }
        target.update();
        targets.add(target);
    }

    private Target newTarget() {
        return new Target(tuning.apply(LockClass.builder("ambush")).build());
    }

    private static final class Target {
        final MarkWordLock lock;
        volatile @Nullable Thread owner;
        int count;
        int ownerUpdates;
        int hash;

        Target(LockClass type) {
            lock = new MarkWordLock(type);
        }

        void update() {
            lock.lock();
            try {
                count++;
            } finally {
                lock.unlock();
            }
        }

        Optional<String> fault() {
            if (count != ownerUpdates + 1) {
                return Optional.of("fault: update lost");
            }
            if (lock.isLocked()) {
                return Optional.of("fault: still locked");
            }
            return hash == 0 || hash == lock.identityHash() ? Optional.empty() : Optional.of("fault: hash changed");
        }
    }
}
