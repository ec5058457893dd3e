package dev.markword.runner.worker;

import dev.markword.objects.subject.ObjectOptions;
import dev.markword.objects.subject.Probe;
import dev.markword.objects.subject.Profile;
import dev.markword.objects.subject.UnfitObjectException;
import dev.markword.runner.worker.program.MissingClass;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has the user's object probed, once, and words what goes wrong with that. */
final class ObjectProbe {
    private static final long PATIENCE_MILLIS = 30_000;
    private static final int DEEPEST_CAUSE = 20;

    private volatile @Nullable Profile profile;

    /** Returns why the class cannot be checked, if it cannot. */
    Optional<String> examine(ObjectOptions options) throws InterruptedException {
        if (profile != null) {
            return Optional.empty();
        }
        Watchdog watchdog = new Watchdog(() -> profile = Probe.examine(options));
        Watchdog.Verdict verdict =
                watchdog.watch(System::nanoTime, () -> PATIENCE_MILLIS, () -> false, PATIENCE_MILLIS);
        Throwable thrown = watchdog.thrown();
        if (thrown instanceof UnfitObjectException) {
            return Optional.of(String.valueOf(thrown.getMessage()));
        }
        String named = "--object " + options.className() + " ";
        return verdict != Watchdog.Verdict.FINISHED
                ? Optional.of(named + "could not be tried by one thread in " + PATIENCE_MILLIS / 1000
                        + " s; make its constructor return, or name its quick methods with --methods")
                : Optional.ofNullable(thrown).map(failure -> named + explain(failure));
    }

    Profile profile() {
        return Objects.requireNonNull(profile);
    }

    private static String explain(Throwable thrown) {
        Throwable cause = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .filter(each -> !(each instanceof InvocationTargetException)
                        && !(each instanceof IllegalStateException && each.getCause() != null))
                .findFirst()
                .orElse(thrown);
        if (cause instanceof UnsupportedClassVersionError) {
            return "was compiled for a newer Java than the JVM under test; pick a newer one with --java";
        }
        String summary = Evidence.summary(cause);
        return MissingClass.namedIn(summary).orElse("threw " + summary + " when one thread tried it; fix that first");
    }
}
