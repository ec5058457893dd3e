package dev.markword.races;

import static dev.markword.races.RaceStep.AWAIT;
import static dev.markword.races.RaceStep.HASH;
import static dev.markword.races.RaceStep.HASH_HELD;
import static dev.markword.races.RaceStep.INTERRUPT;
import static dev.markword.races.RaceStep.LOCK;
import static dev.markword.races.RaceStep.LOCK_ANOTHER;
import static dev.markword.races.RaceStep.LOCK_INTERRUPTIBLY;
import static dev.markword.races.RaceStep.NESTED;
import static dev.markword.races.RaceStep.NOTIFY;
import static dev.markword.races.RaceStep.REENTER;
import static dev.markword.races.RaceStep.REVOKE_ANOTHER;
import static dev.markword.races.RaceStep.SIGNAL;
import static dev.markword.races.RaceStep.TRY_LOCK;
import static dev.markword.races.RaceStep.UNLOCK;
import static dev.markword.races.RaceStep.UNLOCK_TO_TWO;
import static dev.markword.races.RaceStep.WAIT;

import dev.markword.QueuePolicy;
import java.util.List;

/** The races. A biased lock is biased to the first thread. */
final class Races {
    static final List<Race> ALL = List.of(
            new Race("first-bias", StartingState.BIASABLE).thread(LOCK).thread(LOCK),
            new Race("revoke", StartingState.BIASED).thread(LOCK, LOCK).thread(LOCK),
            new Race("revoke-exit", StartingState.BIAS_HELD)
                    .preemptedOnlyIn("publishHolds", "poll", "heldLockVolatile", "casWord")
                    .thread(UNLOCK)
                    .thread(LOCK),
            new Race("revoke-nested", StartingState.BIASED).thread(NESTED).thread(TRY_LOCK, LOCK),
            new Race("shared-record", StartingState.BIASED)
                    .thread(LOCK_ANOTHER, LOCK)
                    .thread(LOCK),
            new Race("self-revocation", StartingState.BIASED).thread(HASH, LOCK).thread(LOCK),
            new Race("two-revokers", StartingState.BIASED)
                    .thread(LOCK)
                    .thread(LOCK)
                    .thread(TRY_LOCK),
            new Race("hash-biased", StartingState.BIASED).thread(LOCK, HASH).thread(HASH),
            new Race("bulk-rebias", StartingState.BIASED_REBIASING).thread(LOCK).thread(REVOKE_ANOTHER, LOCK),
            new Race("bulk-rebias-claim", StartingState.BIASABLE_REBIASING)
                    .thread(LOCK)
                    .thread(REVOKE_ANOTHER, LOCK),
            new Race("two-bulk-rebiases", StartingState.BIASED_REBIASING)
                    .thread(REVOKE_ANOTHER, LOCK)
                    .thread(LOCK),
            new Race("expired-bias", StartingState.EXPIRED_REBIASING)
                    .thread(LOCK)
                    .thread(LOCK),
            new Race("epoch-wrap", StartingState.EXPIRED_REBIASING)
                    .thread(REVOKE_ANOTHER, REVOKE_ANOTHER, REVOKE_ANOTHER, LOCK)
                    .thread(HASH, LOCK),
            new Race("bulk-revoke", StartingState.BIASED_REVOKING).thread(LOCK).thread(REVOKE_ANOTHER, LOCK),
            new Race("bulk-revoke-claim", StartingState.BIASABLE_REVOKING)
                    .thread(LOCK)
                    .thread(REVOKE_ANOTHER, LOCK),
            new Race("revoke-word", StartingState.WORD_COUNTED).thread(NESTED).thread(LOCK),
            new Race("bulk-rebias-word", StartingState.WORD_COUNTED_REBIASING)
                    .thread(NESTED)
                    .thread(REVOKE_ANOTHER, LOCK),
            new Race("bulk-revoke-word", StartingState.WORD_COUNTED_REVOKING)
                    .thread(NESTED)
                    .thread(REVOKE_ANOTHER, LOCK),
            new Race("inflate-store-exit", StartingState.EXITS_BY_STORE)
                    .thread(LOCK, LOCK)
                    .thread(LOCK),
            new Race("inflate", StartingState.NEUTRAL).thread(LOCK, LOCK).thread(NESTED),
            new Race("inflate-among-many", StartingState.THIN_AMONG_MANY)
                    .thread(UNLOCK, LOCK)
                    .thread(LOCK),
            new Race("reenter-among-many", StartingState.THIN_AMONG_MANY)
                    .thread(REENTER, UNLOCK)
                    .thread(LOCK),
            new Race("inflate-hashed", StartingState.HASHED).thread(LOCK).thread(LOCK, HASH),
            new Race("hash-thin", StartingState.NEUTRAL).thread(HASH_HELD).thread(HASH),
            new Race("deflate", StartingState.DEFLATING).thread(LOCK, LOCK).thread(LOCK),
            new Race("hash-deflate", StartingState.DEFLATING).thread(LOCK, HASH).thread(HASH),
            new Race("queue", StartingState.INFLATED).thread(LOCK).thread(LOCK).thread(LOCK),
            new Race("queue-fair", StartingState.INFLATED)
                    .under(QueuePolicy.FAIR)
                    .thread(LOCK)
                    .thread(LOCK)
                    .thread(TRY_LOCK),
            new Race("interrupt", StartingState.INFLATED)
                    .thread(LOCK)
                    .thread(LOCK_INTERRUPTIBLY)
                    .thread(INTERRUPT, LOCK),
            new Race("interrupted-heir", StartingState.THIN)
                    .preemptedOnlyIn("exit", "nameHeir", "wake", "cancel")
                    .thread(UNLOCK_TO_TWO, INTERRUPT)
                    .thread(LOCK_INTERRUPTIBLY)
                    .thread(LOCK_INTERRUPTIBLY),
            new Race("wait-notify", StartingState.BIASED).thread(WAIT).thread(NOTIFY),
            new Race("await-signal", StartingState.NEUTRAL).thread(AWAIT).thread(LOCK, SIGNAL));

    private Races() {}

    static Race named(String name) {
        return ALL.stream()
                .filter(race -> race.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no race " + name));
    }
}
