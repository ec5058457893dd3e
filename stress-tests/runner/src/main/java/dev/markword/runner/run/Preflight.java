package dev.markword.runner.run;

import dev.markword.runner.catalogue.Catalogue;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.fork.Fork;
import dev.markword.runner.fork.ForkLostException;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Request;
import dev.markword.runner.worker.program.Discovery;
import dev.markword.runner.worker.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tries the JVM, its flags, the lock and the tests' classes in a fork, so that bad input is refused before any test.
 */
final class Preflight {
    private static final long PATIENCE_MILLIS = 5000;

    /** Such a fork is over before a second compiler pays. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1");

    private Preflight() {}

    static Reply.Survey survey(Launcher launcher, List<TestEntry> tests, String lock) throws InterruptedException {
        Map<String, String> runners = new TreeMap<>();
        List<List<Program>> programs = new ArrayList<>();
        for (TestEntry test : tests) {
            if (test.programs().isEmpty()) {
                runners.put(test.binaryName(), test.runner());
            } else {
                programs.add(test.programs());
            }
        }
        Reply reply = ask(launcher, new Request.Inspect(runners, programs, lock, PATIENCE_MILLIS), lock);
        if (reply instanceof Reply.Unfit unfit) {
            throw new BadInputException(unfit.test()
                    + (unfit.needsNewerJava()
                            ? " was compiled for a newer Java than the JVM under test; pick a newer one with --java"
                            : " is incomplete or comes from another jcstress version (" + unfit.cause() + "); "
                                    + Catalogue.REBUILD));
        }
        return (Reply.Survey) reply;
    }

    static Discovery.Found discover(Launcher launcher, Request.Discover request) throws InterruptedException {
        return ((Reply.Discovered) ask(launcher.undebugged(), request, "")).found();
    }

    private static Reply ask(Launcher launcher, Request request, String lock) throws InterruptedException {
        try (Fork fork = launcher.start(lock.isEmpty() ? QUICK_START : List.of(), List.of())) {
            Reply reply = fork.ask(request);
            if (reply instanceof Reply.Refusal refusal) {
                throw new BadInputException(refusal.message());
            }
            return reply;
        } catch (ForkLostException e) {
            throw refusal(e, launcher, lock);
        }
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
