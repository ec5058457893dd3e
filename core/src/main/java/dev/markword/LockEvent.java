package dev.markword;

/**
 * A slow path that {@link LockStatistics} counts. Biased, thin and uncontended inflated locking count nothing. Later
 * releases may add values.
 */
public enum LockEvent {
    /** Biasable to biased: the first locker took the bias. */
    BIAS_ACQUIRED,
    /** Biased to biased: a locker took over an expired bias. */
    REBIASED,
    /** Biasable to neutral: the lock was hashed, or its class no longer biases. Not a revocation. */
    BIASABLE_DROPPED,
    /** Biased to neutral: the bias had expired, or its class no longer biases. Not a revocation. */
    STALE_BIAS_DROPPED,
    /** A request to revoke a valid bias. It counts toward the bulk thresholds. */
    REVOCATION,
    /** A {@link #REVOCATION} that the bias owner asked for itself. */
    SELF_REVOCATION,
    /** Biased to neutral: a revocation found the lock idle. */
    REVOKED_TO_NEUTRAL,
    /** Biased to thin: a revocation or a bulk revoke found the lock held. */
    REVOKED_TO_THIN,
    /** The class's epoch moved on. */
    BULK_REBIAS,
    /** A bulk rebias moved a held bias to the new epoch. Some are counted only when the lock is next used. */
    HELD_BIAS_MOVED,
    /** Biasing ended for the class. */
    BULK_REVOKE,
    /** The revocation count restarted at zero. */
    DECAY,
    /** One other thread was stopped: for a revocation, or to inflate a lock that it would leave by a plain store. */
    HANDSHAKE,
    /** The threads that hold biases of the class were stopped for a bulk operation. */
    SAFEPOINT,
    /** A handshake or safepoint got no answer in time and used the heavy barrier. */
    HEAVY_BARRIER,
    /** A thread published a hold on the biased path, then its poll failed. */
    ENTRY_RACED,
    /** An {@link #ENTRY_RACED} that found its hold already made thin by the revoker, and kept it. */
    ENTRY_ADOPTED,
    /** A thread retracted a hold on the biased path, then its poll failed. */
    EXIT_RACED,
    /** An {@link #EXIT_RACED} that found its hold already made thin by the revoker, and released that. */
    EXIT_ADOPTED,
    /** An identity hash was stored. */
    HASH_INSTALLED,
    /** Thin to inflated. */
    INFLATED_FROM_THIN,
    /** Neutral to inflated, in a class with heavy monitors only. */
    INFLATED_FROM_NEUTRAL,
    /** Inflated to neutral. */
    DEFLATION,
    /** A thread reached a monitor that had just been deflated, and went back to the word. */
    DEFLATION_RACED,
    /** A thread found a monitor held and won it by spinning. */
    SPIN_ACQUIRED,
    /** A thread joined a monitor's entry queue by itself. */
    QUEUED,
    /** An exit woke an heir. */
    HEIR_WOKEN,
    /** A queued thread timed out or was interrupted. */
    ENTRY_CANCELLED,
    /** A thread left the queue just as it became the heir, and the wake-up went to another. */
    WAKEUP_PASSED_ON,
    /** A thread began to wait on the monitor or on a condition. */
    WAIT,
    /** A waiting thread timed out or was interrupted before a signal reached it. */
    WAIT_CANCELLED,
    /** A notify or signal moved a waiting thread to the entry queue. */
    SIGNAL,
    /** A notify or signal skipped a thread that had just stopped waiting. */
    SIGNAL_PASSED_ON
}
