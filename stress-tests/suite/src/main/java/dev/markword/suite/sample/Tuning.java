package dev.markword.suite.sample;

import dev.markword.LockClass;
import dev.markword.QueuePolicy;
import dev.markword.SpinPolicy;
import java.time.Duration;

/** A change to the settings of a sample's lock class. */
@FunctionalInterface
public interface Tuning {
    Tuning NONE = settings -> settings;
    Tuning UNBIASED = settings -> settings.biasing(false);
    Tuning HEAVY_ONLY = settings -> settings.heavyMonitorsOnly(true);
    Tuning EXITS_BY_STORE = settings -> settings.biasing(false).thinExitThreshold(0);
    Tuning SATURABLE = settings ->
            settings.heavyMonitorsOnly(true).deflateIdleMonitors(false).spinPolicy(SpinPolicy.none());

    /** The first revocation is a bulk rebias. */
    Tuning NEAR_BULK_REBIAS = settings -> settings.bulkRebiasThreshold(1);

    /** The first revocation is a bulk revoke. */
    Tuning NEAR_BULK_REVOKE = settings -> settings.bulkRebiasThreshold(1).bulkRevokeThreshold(1);

    /** The count decays at once, so every revocation is a bulk rebias. */
    Tuning ALWAYS_BULK_REBIAS = settings -> settings.bulkRebiasThreshold(1).decayTime(Duration.ZERO);

    LockClass.Builder apply(LockClass.Builder settings);

    /** Contenders queue and park without spinning. */
    static Tuning parking(QueuePolicy policy) {
        return settings -> settings.queuePolicy(policy).spinPolicy(SpinPolicy.none());
    }
}
