package dev.markword;

import dev.markword.internal.events.Counters;
import dev.markword.internal.monitor.ExitFence;
import dev.markword.internal.monitor.MonitorSettings;
import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.Latch;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What HotSpot's {@code Klass} is to its objects' locks: their settings, the prototype word that a new lock copies, and
 * the revocation count that decides when to rebias or revoke them all at once.
 *
 * <p>Give locks that are used alike a class of their own. Forty revocations anywhere in a class end biasing for all of
 * it. Instances are thread-safe, and are collected like any other object.
 */
public final class LockClass {
    static final LockClass DEFAULT = builder("default").build();
    static final LockClass DEFAULT_FAIR =
            builder("default fair").queuePolicy(QueuePolicy.FAIR).build();

    /** A lock class knows only the name of its Java class, so it never keeps that class's loader alive. */
    private static final ClassValue<LockClass> OF_JAVA_CLASS = new ClassValue<>() {
        @Override
        protected LockClass computeValue(Class<?> type) {
            return builder(type.getName()).build();
        }
    };

    final Counters counters = new Counters();
    final Roster roster = new Roster();
    final RevocationHeuristic heuristic;
    final MonitorSettings monitors;
    final boolean deflates;
    final boolean heavyOnly;

    /** See {@link ThinExitByStore}. */
    final boolean thinExitsByStore;

    final int thinExitThreshold;

    /** Held for the whole of a bulk operation. No bias is taken meanwhile. */
    final Latch bulkLatch = new Latch();

    /**
     * Biasable with the current epoch, or neutral. After start-up only a bulk operation writes it. A latch or a permit orders every use that decides; volatile keeps the other reads whole, and lets a retry see the change.
     */
    volatile long prototype;

    /**
     * For {@link WordHolds}: the prototype while that is biasable, and then {@link Bits#NO_WORD}. It changes only while
     * all bias owners are stopped.
     */
    long biasedPrototype = Bits.BIASABLE;

    private final String name;
    private final long biasingStartsAt;

    /** Its CAS picks the one thread that starts biasing. A late read only makes one more lock neutral. */
    private final AtomicBoolean startupPending;

    private LockClass(Builder builder) {
        boolean biases = builder.biasing && !builder.heavyMonitorsOnly;
        boolean delayed = biases && !builder.startupDelay.isZero();
        name = builder.name;
        deflates = builder.deflateIdleMonitors;
        heavyOnly = builder.heavyMonitorsOnly;
        thinExitThreshold = builder.thinExitThreshold;
        thinExitsByStore = thinExitThreshold != Integer.MAX_VALUE;
        heuristic = new RevocationHeuristic(
                builder.bulkRebiasThreshold, builder.bulkRevokeThreshold, nanos(builder.decayTime), counters);
        monitors = new MonitorSettings(
                builder.queuePolicy,
                builder.spinPolicy.newRange(),
                builder.spinPolicy.newRange(),
                new ExitFence(thinExitsByStore),
                counters);
        biasingStartsAt = delayed ? System.nanoTime() + nanos(builder.startupDelay) : 0;
        startupPending = new AtomicBoolean(delayed);
        prototype = biases && !delayed ? Bits.BIASABLE : Bits.NEUTRAL;
    }

    /**
     * Starts a class with HotSpot's defaults. The name appears in flight recorder events and need not be unique.
     *
     * @throws IllegalArgumentException if the name is blank
     */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Returns the one lock class, with default settings, that stands for a Java class. */
    public static LockClass of(Class<?> type) {
        return OF_JAVA_CLASS.get(Objects.requireNonNull(type, "type"));
    }

    /** Returns the name that the class was built with. */
    public String name() {
        return name;
    }

    /** Returns the word that a new lock starts with: biasable in the current epoch, or neutral. */
    public MarkWord prototype() {
        return MarkWord.of(initialWord());
    }

    /**
     * Returns a new, free lock for a caller that is about to take it. It is as if the caller had locked and unlocked it
     * once, but that takes no atomic instruction, and no event is counted. Another thread that comes first pays for a
     * revocation.
     */
    public MarkWordLock newLockForCurrentThread() {
        ThreadRecord self = MarkWordLock.currentThreadRecord();
        long initial = initialWord();
        if (!Bits.hasBiasPattern(initial)) {
            return new MarkWordLock(this, initial, heavyOnly ? null : self.freeThinResident());
        }
        roster.enrol(self);
        if (bulkLatch.isHeld()) {
            return new MarkWordLock(this); // that bulk operation may have read the roster already
        }
        return new MarkWordLock(this, self.biasedWord(initial), self.stack.biased);
    }

    /** Returns a snapshot of the slow-path counters. */
    public LockStatistics statistics() {
        return new LockStatistics(counters.snapshot());
    }

    @Override
    public String toString() {
        return "LockClass[" + name + "]";
    }

    long initialWord() {
        if (startupPending.get() && System.nanoTime() - biasingStartsAt >= 0) {
            startBiasing();
        }
        return prototype;
    }

    /** Under the latch, so that a thread that is late here cannot undo a bulk revoke. */
    private void startBiasing() {
        Headroom.require();
        bulkLatch.acquire();
        try {
            if (startupPending.get()) {
                prototype = Bits.BIASABLE;
                startupPending.set(false);
            }
        } finally {
            bulkLatch.release();
        }
    }

    private static long nanos(Duration duration) {
        return TimeUnit.NANOSECONDS.convert(duration); // saturates
    }

    /** The settings of a {@link LockClass}. A bad value is refused with the name of its setting. Not thread-safe. */
    public static final class Builder {
        private final String name;
        private boolean biasing = true;
        private boolean deflateIdleMonitors = true;
        private boolean heavyMonitorsOnly;
        private int bulkRebiasThreshold = 20;
        private int bulkRevokeThreshold = 40;
        private int thinExitThreshold = 1_000_000;
        private Duration decayTime = Duration.ofSeconds(25);
        private Duration startupDelay = Duration.ZERO;
        private QueuePolicy queuePolicy = QueuePolicy.DRAIN_REVERSED;
        private SpinPolicy spinPolicy = SpinPolicy.adaptive();

        private Builder(String name) {
            if (Objects.requireNonNull(name, "name").isBlank()) {
                throw new IllegalArgumentException("name is blank, but must say what the locks guard");
            }
            this.name = name;
        }

        /** Whether locks start biasable (the default) or neutral. HotSpot's {@code UseBiasedLocking}. */
        public Builder biasing(boolean biasing) {
            this.biasing = biasing;
            return this;
        }

        /** Whether the exit that leaves a monitor idle turns the lock neutral again (the default). */
        public Builder deflateIdleMonitors(boolean deflateIdleMonitors) {
            this.deflateIdleMonitors = deflateIdleMonitors;
            return this;
        }

        /** Whether every entry goes through a monitor, with no bias and no thin lock. {@code UseHeavyMonitors}. */
        public Builder heavyMonitorsOnly(boolean heavyMonitorsOnly) {
            this.heavyMonitorsOnly = heavyMonitorsOnly;
            return this;
        }

        /** The revocation that moves the epoch on; 20 by default. {@code BiasedLockingBulkRebiasThreshold}. */
        public Builder bulkRebiasThreshold(int bulkRebiasThreshold) {
            this.bulkRebiasThreshold = positive("bulkRebiasThreshold", bulkRebiasThreshold);
            return this;
        }

        /** The revocation that ends biasing; 40 by default. {@code BiasedLockingBulkRevokeThreshold}. */
        public Builder bulkRevokeThreshold(int bulkRevokeThreshold) {
            this.bulkRevokeThreshold = positive("bulkRevokeThreshold", bulkRevokeThreshold);
            return this;
        }

        /**
         * How long after a bulk rebias a count between the two thresholds restarts at zero; 25 seconds by default.
         * {@code BiasedLockingDecayTime}.
         */
        public Builder decayTime(Duration decayTime) {
            this.decayTime = notNegative("decayTime", decayTime);
            return this;
        }

        /**
         * How long after {@link #build()} new locks still start neutral, and so never bias; none by default.
         * {@code BiasedLockingStartupDelay}.
         */
        public Builder startupDelay(Duration startupDelay) {
            this.startupDelay = notNegative("startupDelay", startupDelay);
            return this;
        }

        /**
         * How many thin locks a thread releases by CAS before it does so by a plain store, which nearly halves their
         * cost; a million by default. The first thread to contend with it then pays as for a revocation, and the number
         * doubles for that thread. {@link Integer#MAX_VALUE} means never, and then no {@code tryLock} stops a thread to see
         * an unlock either. HotSpot has no such setting.
         */
        public Builder thinExitThreshold(int thinExitThreshold) {
            if (thinExitThreshold < 0) {
                throw new IllegalArgumentException(
                        "thinExitThreshold is " + thinExitThreshold + ", but must be 0 or more");
            }
            this.thinExitThreshold = thinExitThreshold;
            return this;
        }

        /** The order of waking; {@link QueuePolicy#DRAIN_REVERSED} by default. */
        public Builder queuePolicy(QueuePolicy queuePolicy) {
            this.queuePolicy = Objects.requireNonNull(queuePolicy, "queuePolicy");
            return this;
        }

        /** How long to spin before parking; {@link SpinPolicy#adaptive()} by default. */
        public Builder spinPolicy(SpinPolicy spinPolicy) {
            this.spinPolicy = Objects.requireNonNull(spinPolicy, "spinPolicy");
            return this;
        }

        /**
         * Returns a new class with these settings.
         *
         * @throws IllegalArgumentException if the rebias threshold is above the revoke threshold
         */
        public LockClass build() {
            if (bulkRebiasThreshold > bulkRevokeThreshold) {
                throw new IllegalArgumentException("bulkRebiasThreshold is " + bulkRebiasThreshold
                        + ", but must not be above bulkRevokeThreshold, which is " + bulkRevokeThreshold);
            }
            return new LockClass(this);
        }

        private static int positive(String setting, int value) {
            if (value < 1) {
                throw new IllegalArgumentException(setting + " is " + value + ", but must be 1 or more");
            }
            return value;
        }

        private static Duration notNegative(String setting, Duration value) {
            if (Objects.requireNonNull(value, setting).isNegative()) {
                throw new IllegalArgumentException(setting + " is " + value + ", but must be zero or more");
            }
            return value;
        }
    }
}
