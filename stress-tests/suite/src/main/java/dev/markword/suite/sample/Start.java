package dev.markword.suite.sample;

import dev.markword.LockClass;
import dev.markword.LockState;
import dev.markword.MarkWordLock;
import java.util.function.Consumer;

/** The state of a sample's lock when its race begins. "The actor" is the one that calls {@link Sample#setUpAndMeet}. */
@SuppressWarnings("ImmutableEnumChecker") // the lambdas hold no state
public enum Start {
    BIASABLE(LockState.BIASABLE, Tuning.NONE, sample -> {}),
    BIASED_TO_ACTOR(LockState.BIASED, Tuning.NONE, Start::touch),
    /** The actor has to unlock it. */
    BIAS_HELD(LockState.BIASED, Tuning.NONE, Start::hold),
    /** Its holds are counted in its word, not in the actor's record. */
    BIASED_IN_WORD(LockState.BIASED, Tuning.NONE, sample -> insideAnother(() -> touch(sample))),
    /** The actor has to unlock it. */
    BIAS_HELD_IN_WORD(LockState.BIASED, Tuning.NONE, sample -> insideAnother(() -> hold(sample))),
    /** The owner is alive, and waits outside the engine. */
    BIASED_TO_THIRD(LockState.BIASED, Tuning.NONE, sample -> {}),
    BIASED_TO_ENDED(LockState.BIASED, Tuning.NONE, sample -> {}),
    /** Biased to the actor before a bulk rebias. */
    EXPIRED_EPOCH(LockState.BIASED, Tuning.NEAR_BULK_REBIAS, Start::outliveBulkOperation),
    /** Biased to the actor before a bulk revoke. */
    REVOKED_CLASS(LockState.BIASED, Tuning.NEAR_BULK_REVOKE, Start::outliveBulkOperation),
    NEAR_BULK_REBIAS(LockState.BIASED, Tuning.NEAR_BULK_REBIAS, Start::touch),
    NEAR_BULK_REVOKE(LockState.BIASED, Tuning.NEAR_BULK_REVOKE, Start::touch),
    NEUTRAL(LockState.NEUTRAL, Tuning.UNBIASED, sample -> {}),
    HASHED(LockState.NEUTRAL, Tuning.NONE, Sample::hash),
    /** The actor has to unlock it. */
    THIN(LockState.THIN, Tuning.UNBIASED, Start::hold),
    /** Thin on an overflow record, as are all the actor's holds past the 16th. The actor has to unlock it. */
    THIN_AMONG_MANY(LockState.THIN, Tuning.UNBIASED, Start::holdAmongMany),
    /** The actor's thin exits are plain stores. */
    EXITS_BY_STORE(LockState.NEUTRAL, Tuning.EXITS_BY_STORE, Start::touch),
    /** Idle. Its first heir will keep a timed watch, and exits will be plain stores meanwhile. Nobody spins. */
    SATURATED(LockState.INFLATED, Tuning.SATURABLE, Start::saturate),
    /** Idle, and never deflated. */
    INFLATED(LockState.INFLATED, settings -> settings.heavyMonitorsOnly(true).deflateIdleMonitors(false), Start::touch),
    /** Inflated by a hash and held. The actor lets go, and so deflates it, as the race begins. */
    DEFLATING(LockState.INFLATED, Tuning.UNBIASED, Start::holdAndHash),
    HEAVY_ONLY(LockState.NEUTRAL, Tuning.HEAVY_ONLY, sample -> {});

    final LockState state;
    final Consumer<Sample> setUp;
    private final Tuning tuning;

    Start(LockState state, Tuning tuning, Consumer<Sample> setUp) {
        this.state = state;
        this.tuning = tuning;
        this.setUp = setUp;
    }

    /** Each lock has a class of its own: a shared one would be bulk-revoked after 40 samples, and bias no more. */
    MarkWordLock newLock(Tuning extra) {
        if (this != BIASED_TO_THIRD && this != BIASED_TO_ENDED) {
            return new MarkWordLock(
                    extra.apply(tuning.apply(LockClass.builder(name()))).build());
        }
        if (extra != Tuning.NONE) {
            throw new IllegalArgumentException(this + " locks are prepared in batches and cannot be tuned");
        }
        return (this == BIASED_TO_THIRD ? ForeignBiases.OF_IDLE_THREAD : ForeignBiases.OF_ENDED_THREAD).take();
    }

    private static void hold(Sample sample) {
        sample.lock().lock();
    }

    private static void touch(Sample sample) {
        sample.lock().run(() -> {});
    }

    private static void insideAnother(Runnable step) {
        new MarkWordLock(LockClass.builder("another").build()).run(step);
    }

    private static void holdAmongMany(Sample sample) {
        MarkWordLock[] others = sample.lockSiblings(17);
        hold(sample);
        for (MarkWordLock other : others) {
            other.unlock();
        }
    }

    private static void saturate(Sample sample) {
        for (int turn = 0; turn < 40; turn++) {
            touch(sample);
        }
    }

    private static void holdAndHash(Sample sample) {
        hold(sample);
        sample.hash();
    }

    private static void outliveBulkOperation(Sample sample) {
        touch(sample);
        sample.revokeSiblings(1);
    }
}
