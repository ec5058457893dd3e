package dev.markword.explorer;

import dev.markword.explorer.witness.Witness;
import dev.markword.fixtures.Gives;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Explores the fixtures for a number of executions, so that a test does not depend on the speed of the machine. */
final class Fixtures {
    private Fixtures() {}

    static Class<?> named(String name) throws ClassNotFoundException {
        return Tests.named("dev.markword.fixtures." + name);
    }

    static Request request(Class<?> test) {
        return Request.of(1).guarding().forbidding(outcome -> Tests.forbids(test, outcome));
    }

    /** Stops after the least number of executions once every outcome that it {@link Gives} has been seen. */
    static Result explore(Class<?> test, Request request, int least, int most) {
        Exploration exploration = Explorer.open(test, request);
        int outcomes = test.isAnnotationPresent(Gives.class)
                ? test.getAnnotation(Gives.class).value().length
                : 0;
        Result result;
        do {
            result = exploration.advance(Duration.ofMillis(5));
        } while (!result.finished() && result.executions() < (result.outcomes().size() < outcomes ? most : least));
        return result;
    }

    static Result explore(Class<?> test) {
        return explore(test, request(test), 5000, 5000);
    }

    static Result replay(Class<?> test, String token) {
        return Explorer.replay(test, token, outcome -> Tests.forbids(test, outcome));
    }

    /** The first failure: what it says, and its witness. */
    static Optional<Map.Entry<String, Witness>> failure(Class<?> test, Result result) {
        return Stream.concat(
                        result.findings().stream()
                                .filter(Finding::fails)
                                .map(finding -> Map.entry(finding.sentence(), finding.witness())),
                        result.outcomes().stream()
                                .filter(outcome -> Tests.forbids(test, outcome.text()))
                                .map(outcome -> Map.entry(outcome.text(), outcome.witness())))
                .findFirst();
    }
}
