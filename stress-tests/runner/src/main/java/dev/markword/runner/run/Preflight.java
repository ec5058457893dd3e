package dev.markword.runner.run;

import dev.markword.runner.catalogue.Catalogue;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.fork.Fork;
import dev.markword.runner.fork.ForkLostException;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Request;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tries the JVM, its flags, the lock and the tests' classes in a fork, so that bad input is refused before any test.
 */
final class Preflight {
    private static final long PATIENCE_MILLIS = 5000;

    private Preflight() {}

    static Reply.Survey survey(Launcher launcher, List<TestEntry> tests, String lock) throws InterruptedException {
        Map<String, String> runners = new TreeMap<>();
        tests.forEach(test -> runners.put(test.binaryName(), test.runner()));
        Reply reply;
        try (Fork fork = launcher.start(List.of(), List.of())) {
            reply = fork.ask(new Request.Inspect(runners, lock, PATIENCE_MILLIS));
        } catch (ForkLostException e) {
            throw refusal(e, launcher, lock);
        }
        if (reply instanceof Reply.Refusal refusal) {
            throw new BadInputException(refusal.message());
        }
        if (reply instanceof Reply.Unfit unfit) {
            throw new BadInputException(unfit.test()
                    + (unfit.needsNewerJava()
                            ? " was compiled for a newer Java than the JVM under test; pick a newer one with --java"
                            : " is incomplete or comes from another jcstress version (" + unfit.cause() + "); "
                                    + Catalogue.REBUILD));
        }
        return (Reply.Survey) reply;
    }

    private static BadInputException refusal(ForkLostException e, Launcher launcher, String lock)
            throws InterruptedException {
        if (e.fate() == ForkLostException.Fate.CALLED_OFF || e.fate() == ForkLostException.Fate.SILENT) {
            throw new InterruptedException("stopped before the first test");
        }
        if (e.fate() == ForkLostException.Fate.DIED && !lock.isEmpty()) {
            return new BadInputException(
                    "--lock " + lock + " could not be tried: " + e.reason() + "; check its constructor", e);
        }
        String command = (launcher.java() + " " + String.join(" ", launcher.userFlags())).strip();
        return new BadInputException(
                "the JVM under test does not start (" + command + "): " + e.reason()
                        + "; check the JVM flags, and that --java is Java 17 or later",
                e);
    }
}
