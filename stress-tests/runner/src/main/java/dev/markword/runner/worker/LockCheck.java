package dev.markword.runner.worker;

import dev.markword.runner.api.Precondition;
import dev.markword.runner.worker.program.MissingClass;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Has the contracts examine the class that the user named.
 *
 * @param fault what is wrong with the class, and the way out
 * @param contract the package of the tests that its kind adds to those of {@code Lock}, by its last name; or empty
 */
record LockCheck(Optional<String> fault, String contract) {
    /** A {@link Precondition} for the fault, and then a {@link Supplier} of the contract. */
    private static final String ADMISSION = "dev.markword.contracts.subject.Admission";

    static final LockCheck NO_LOCK = new LockCheck(Optional.empty(), "");

    static LockCheck run(long patienceMillis) throws InterruptedException {
        AtomicReference<LockCheck> check =
                new AtomicReference<>(refusal("hangs when a lock is made; make its constructor return"));
        Watchdog watchdog = new Watchdog(() -> check.set(examine()));
        watchdog.watch(() -> ADMISSION, () -> patienceMillis, () -> false, Long.MAX_VALUE);
        Throwable thrown = watchdog.thrown();
        return thrown == null ? Objects.requireNonNull(check.get()) : refusal(explain(thrown));
    }

    private static LockCheck examine() throws ReflectiveOperationException {
        Object admission = Class.forName(ADMISSION).getConstructor().newInstance();
        return ((Precondition) admission)
                .unmet()
                .map(LockCheck::refusal)
                .orElseGet(() -> new LockCheck(Optional.empty(), String.valueOf(((Supplier<?>) admission).get())));
    }

    private static LockCheck refusal(String fault) {
        return new LockCheck(Optional.of(fault), "");
    }

    private static String explain(Throwable thrown) {
        if (thrown instanceof UnsupportedClassVersionError) {
            return "was compiled for a newer Java than the JVM under test; pick a newer one with --java";
        }
        String summary = Evidence.summary(thrown);
        return MissingClass.namedIn(summary)
                .orElseGet(() -> "threw " + summary + " when a lock was made; fix that first");
    }
}
