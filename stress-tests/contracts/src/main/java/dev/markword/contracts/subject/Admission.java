package dev.markword.contracts.subject;

import dev.markword.runner.api.Precondition;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the runner asks, by this class's name, before any test: whether the user's class can be tested, and then which
 * package has the tests of its kind.
 */
public final class Admission implements Precondition, Supplier<String> {
    @Override
    public Optional<String> unmet() {
        try {
            LockUnderTest.examine();
            return Optional.empty();
        } catch (UnfitClassException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (NoSuchMethodException e) {
            return Optional.of(
                    "has no public no-argument constructor; add one, or name a Supplier that makes the lock");
        } catch (ReflectiveOperationException e) {
            return Optional.of(
                    "was not found; give its full name (Outer$Inner if nested), and its jar or folder with --class-path, or its source file");
        }
    }

    @Override
    public String get() {
        return LockUnderTest.kind().tests;
    }
}
