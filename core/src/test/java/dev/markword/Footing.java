package dev.markword;

/** What a {@link Trial}'s lock and thread have been through when it begins. The lock is free. */
enum Footing {
    BIASABLE,
    OWN_BIAS,
    FOREIGN_BIAS,
    EXPIRED_BIAS,
    BEFORE_BULK_REBIAS,
    BEFORE_BULK_REVOKE,
    BIASED_RECORD_IN_USE,
    COUNTED_IN_THE_WORD,
    NEUTRAL,
    OWN_THIN_RECORD,
    EXITS_BY_STORE,
    ALL_THIN_RECORDS_IN_USE,
    AFTER_AN_OVERFLOW_RECORD,
    HASHED_WITH_NO_FREE_RECORD,
    INFLATED,
    HEAVY_ONLY,
    FAIR;

    LockClass newClass() {
        LockClass.Builder type = LockClass.builder("trial").spinPolicy(SpinPolicy.fixed(8));
        return (switch (this) {
                    case EXPIRED_BIAS, BEFORE_BULK_REBIAS -> type.bulkRebiasThreshold(1);
                    case BEFORE_BULK_REVOKE -> type.bulkRebiasThreshold(1).bulkRevokeThreshold(1);
                    case NEUTRAL, OWN_THIN_RECORD, ALL_THIN_RECORDS_IN_USE -> type.biasing(false);
                    case AFTER_AN_OVERFLOW_RECORD, HASHED_WITH_NO_FREE_RECORD -> type.biasing(false);
                    case EXITS_BY_STORE -> type.biasing(false).thinExitThreshold(0);
                    case INFLATED -> type.heavyMonitorsOnly(true).deflateIdleMonitors(false);
                    case HEAVY_ONLY -> type.heavyMonitorsOnly(true);
                    case FAIR -> type.queuePolicy(QueuePolicy.FAIR);
                    default -> type;
                })
                .build();
    }

    void prepare(Trial trial) {
        switch (this) {
            case OWN_BIAS, OWN_THIN_RECORD, INFLATED -> Actor.touch(trial.lock);
            case FOREIGN_BIAS, BEFORE_BULK_REBIAS, BEFORE_BULK_REVOKE ->
                trial.partner.run(() -> Actor.touch(trial.lock));
            case EXPIRED_BIAS ->
                trial.partner.run(() -> {
                    Actor.touch(trial.lock);
                    MarkWordLock victim = new MarkWordLock(trial.lock.lockClass());
                    Actor.touch(victim);
                    victim.identityHash();
                });
            case BIASED_RECORD_IN_USE -> trial.holdOthers(1);
            case COUNTED_IN_THE_WORD -> {
                trial.holdOthers(1);
                Actor.touch(trial.lock);
            }
            case EXITS_BY_STORE -> {
                trial.partner.run(() -> Actor.touch(trial.lock));
                Actor.touch(trial.lock);
            }
            case ALL_THIN_RECORDS_IN_USE -> trial.holdOthers(LockStack.RESIDENT);
            case AFTER_AN_OVERFLOW_RECORD -> {
                trial.holdOthers(LockStack.RESIDENT + 1);
                Actor.touch(trial.lock);
            }
            case HASHED_WITH_NO_FREE_RECORD -> {
                trial.holdOthers(LockStack.RESIDENT);
                trial.lock.identityHash();
            }
            default -> {}
        }
    }
}
