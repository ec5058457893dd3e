package dev.markword.suite.contract;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What went wrong in one sample. The first finding counts, as the later ones are likely to follow from it. */
final class Verdict {
    private static final Set<Class<?>> FAILED_TESTS = ConcurrentHashMap.newKeySet();

    private final Class<?> test;
    private final AtomicReference<@Nullable String> finding = new AtomicReference<>();

    Verdict(Class<?> test) {
        this.test = test;
    }

    static boolean lockKnownFaulty() {
        return !FAILED_TESTS.isEmpty();
    }

    /** Whether the sample should run. If not, its outcome says so. */
    boolean worthTrying() {
        if (FAILED_TESTS.contains(test)) {
            finding.compareAndSet(null, Findings.NOT_TRIED);
        }
        return !decided();
    }

    boolean decided() {
        return finding.get() != null;
    }

    void fail(String outcome) {
        // The finding goes first, so that no thread can replace it by "not tried".
        finding.compareAndSet(null, outcome);
        if (FAILED_TESTS.add(test)) {
            // If the test hangs from here on, the JVM's output is all that is left of it.
            System.err.println(test.getSimpleName() + " found: " + outcome);
        }
    }

    /** Runs a step, and turns whatever it throws into a finding. */
    void judge(Step step) {
        try {
            step.run();
        } catch (Violation violation) {
            fail(String.valueOf(violation.getMessage()));
        } catch (Throwable thrown) {
            fail(Findings.threw(thrown));
        }
    }

    String outcome(String ifNothingWentWrong) {
        String found = finding.get();
        return found == null ? ifNothingWentWrong : found;
    }
}
