package dev.markword.races;

import dev.markword.LockClass;
import dev.markword.LockState;
import java.time.Duration;
import java.util.function.UnaryOperator;

/** The lock's class, and its state when the race begins. The first thread of the race sets it up. */
enum StartingState {
    BIASABLE(LockState.BIASABLE, type -> type),
    BIASED(LockState.BIASED, type -> type, RaceStep.LOCK),
    BIAS_HELD(LockState.BIASED, type -> type, RaceStep.HOLD),

    /** The lock counts its holds in its word. */
    WORD_COUNTED(LockState.BIASED, type -> type, RaceStep.LOCK_INSIDE_ANOTHER),
    WORD_COUNTED_REBIASING(LockState.BIASED, StartingState::rebiasing, RaceStep.LOCK_INSIDE_ANOTHER),
    WORD_COUNTED_REVOKING(LockState.BIASED, StartingState::revoking, RaceStep.LOCK_INSIDE_ANOTHER),

    /** With no decay time the count restarts after each bulk rebias, so every revocation is one. */
    BIASABLE_REBIASING(LockState.BIASABLE, StartingState::rebiasing),
    BIASED_REBIASING(LockState.BIASED, StartingState::rebiasing, RaceStep.LOCK),
    EXPIRED_REBIASING(LockState.BIASED, StartingState::rebiasing, RaceStep.LOCK, RaceStep.REVOKE_ANOTHER),

    /** The first revocation is a bulk revoke. */
    BIASABLE_REVOKING(LockState.BIASABLE, StartingState::revoking),
    BIASED_REVOKING(LockState.BIASED, StartingState::revoking, RaceStep.LOCK),

    NEUTRAL(LockState.NEUTRAL, type -> type.biasing(false), RaceStep.LOCK),
    THIN(LockState.THIN, type -> type.biasing(false), RaceStep.HOLD),
    THIN_AMONG_MANY(LockState.THIN, type -> type.biasing(false), RaceStep.HOLD_AMONG_MANY),
    EXITS_BY_STORE(LockState.NEUTRAL, type -> type.biasing(false).thinExitThreshold(0), RaceStep.LOCK),
    HASHED(LockState.NEUTRAL, type -> type, RaceStep.HASH),
    INFLATED(LockState.INFLATED, type -> type.heavyMonitorsOnly(true).deflateIdleMonitors(false), RaceStep.LOCK),

    /** Every entry inflates, and every idle exit deflates. */
    DEFLATING(LockState.NEUTRAL, type -> type.heavyMonitorsOnly(true));

    final LockState state;

    @SuppressWarnings("ImmutableEnumChecker") // stateless
    final UnaryOperator<LockClass.Builder> settings;

    @SuppressWarnings("ImmutableEnumChecker") // never written
    final RaceStep[] setUp;

    StartingState(LockState state, UnaryOperator<LockClass.Builder> settings, RaceStep... setUp) {
        this.state = state;
        this.settings = settings;
        this.setUp = setUp;
    }

    private static LockClass.Builder rebiasing(LockClass.Builder type) {
        return type.bulkRebiasThreshold(1).decayTime(Duration.ZERO);
    }

    private static LockClass.Builder revoking(LockClass.Builder type) {
        return type.bulkRebiasThreshold(1).bulkRevokeThreshold(1);
    }
}
