package dev.markword.models.spin;

import java.util.List;
import java.util.stream.Stream;

/**
 * What Spin must say of one model with some preprocessor definitions.
 *
 * @param holds true if the search must be complete and find nothing; false if it must find a counter-example
 */
public record Claim(String model, List<String> definitions, boolean holds) {
    private static final List<Claim> QUICK = List.of(
            holds("bias", "ROUNDS=3"),
            holds("bias", "ROUNDS=3", "FENCED"),
            holds("bias", "ROUNDS=1", "BULK=1"),
            holds("bias", "ROUNDS=2", "OVERFLOW"),
            fails("bias", "NO_BARRIER"),
            holds("window", "WORDS"),
            holds("window", "THIN"),
            holds("refusal"),
            holds("heir", "THREADS=3"),
            fails("heir", "ONLY_HEIR_PASSES_ON"));

    private static final List<Claim> FURTHER = List.of(
            holds("bias", "ROUNDS=2", "BULK=2"),
            holds("bias", "ROUNDS=1", "BULK=1", "OVERFLOW"),
            fails("bias", "OVERFLOW", "NO_WAIT_FOR_REVOKER"),
            fails("bias", "NO_POLL_ON_ENTRY"),
            fails("bias", "NO_POLL_ON_EXIT"),
            fails("bias", "ROUNDS=1", "BULK=1", "HELD_BIAS_LEFT_BEHIND"),
            fails("bias", "ROUNDS=1", "BULK=1", "CLAIM_DURING_BULK"),
            holds("window", "WORDS", "FENCED"),
            holds("window", "THIN", "FENCED"),
            fails("window", "WORDS", "NO_BARRIER"),
            fails("window", "WORDS", "NO_WAIT_FOR_WINDOW"),
            fails("window", "WORDS", "STALE_HOLD_IS_FREE"),
            fails("window", "THIN", "NO_BARRIER"),
            fails("window", "THIN", "HOLDER_NOT_STOPPED"),
            fails("refusal", "NO_FENCE"),
            fails("refusal", "NO_BARRIER"),
            fails("refusal", "REQUEST_IS_ENOUGH"),
            holds("heir", "SATURATED"),
            fails("heir", "SATURATED", "NO_TIMED_RECHECK"),
            fails("heir", "WAKEUP_NOT_PASSED_ON"),
            fails("heir", "NO_ALERT"),
            fails("heir", "GONE_HEIR_KEPT"),
            fails("heir", "NO_RECHECK_ON_EXIT"),
            fails("heir", "NO_RETRY_AFTER_RESIGNING"));

    public static List<Claim> all(boolean quick) {
        return quick ? QUICK : Stream.concat(QUICK.stream(), FURTHER.stream()).toList();
    }

    static Claim holds(String model, String... definitions) {
        return new Claim(model, List.of(definitions), true);
    }

    static Claim fails(String model, String... definitions) {
        return new Claim(model, List.of(definitions), false);
    }

    public String name() {
        return model + " " + String.join(" ", definitions);
    }
}
