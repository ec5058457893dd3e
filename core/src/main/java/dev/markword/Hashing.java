package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Headroom;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The identity hash. It lives in the neutral word, wherever that is. It is only ever added by a CAS on the lock's word
 * or on a pinned monitor's displaced word, so first hashers agree. A record's displaced word is never hashed in place,
 * because its owner's exit would not notice: the lock is inflated instead.
 */
final class Hashing {
    private static final int NONE = 0;

    private Hashing() {}

    static int identityHash(MarkWordLock lock) {
        for (int round = 0; ; round++) {
            int hash = tryHash(lock, lock.stableWord());
            if (hash != NONE) {
                return hash;
            }
            Backoff.pause(round);
        }
    }

    private static int tryHash(MarkWordLock lock, long word) {
        if (Bits.hasBiasPattern(word)) {
            Biasing.remove(lock, ThreadRegistry.current(), word);
            return NONE;
        }
        if (Bits.isNeutral(word)) {
            return ofNeutral(lock, word);
        }
        return Bits.isThin(word) ? ofThin(lock, word) : ofInflated(lock, word);
    }

    private static int ofNeutral(MarkWordLock lock, long word) {
        if (Bits.hash(word) != NONE) {
            return Bits.hash(word);
        }
        Headroom.require();
        if (lock.casWord(word, Bits.withHash(word, newHash()))) {
            lock.count(LockEvent.HASH_INSTALLED);
        }
        return NONE;
    }

    /** Only the holder may read its record, which is reused after the exit. As in JDK 17, all others inflate. */
    private static int ofThin(MarkWordLock lock, long word) {
        LockRecord held = lock.recordHeldByCaller();
        if (held != null && Bits.hash(held.displaced) != NONE) {
            return Bits.hash(held.displaced);
        }
        Inflation.inflateThin(lock, word, Inflation.Cause.HASH);
        return NONE;
    }

    private static int ofInflated(MarkWordLock lock, long word) {
        Monitor monitor = lock.monitorOf(word);
        if (monitor == null) {
            return NONE; // the deflater is about to restore the word
        }
        long displaced = monitor.displacedVolatile();
        if (Bits.hash(displaced) != NONE) {
            return Bits.hash(displaced);
        }
        Headroom.require();
        if (monitor.pin()) {
            boolean installed = monitor.casDisplaced(displaced, Bits.withHash(displaced, newHash()));
            monitor.unpin();
            if (installed) {
                lock.count(LockEvent.HASH_INSTALLED);
            }
        }
        return NONE;
    }

    private static int newHash() {
        return 1 + ThreadLocalRandom.current().nextInt(Bits.MAX_HASH);
    }
}
