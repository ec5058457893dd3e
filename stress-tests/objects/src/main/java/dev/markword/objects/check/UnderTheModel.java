package dev.markword.objects.check;

import dev.markword.explorer.Coverage;
import dev.markword.explorer.Exploration;
import dev.markword.explorer.Explorer;
import dev.markword.explorer.Outcome;
import dev.markword.explorer.Request;
import dev.markword.explorer.Result;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.objects.history.History;
import dev.markword.objects.history.Orders;
import dev.markword.objects.history.Sequential;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.subject.Subject;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Explores scenarios. The sequential object runs under the explorer too, which knows at once when a call blocks. */
record UnderTheModel(String test, Subject subject, String weakened) implements Producer {
    private static final int USUAL_RUNS = 32;

    /** The systematic search begins with the last steps, so it finds little in a scenario that it does not finish. */
    private static final int SYSTEMATIC_IF_SMALL = 2 * USUAL_RUNS;

    private static final int SYSTEMATIC_IF_LARGE = 3;

    @Override
    public int usualRuns() {
        return USUAL_RUNS;
    }

    @Override
    public boolean takes(Operation operation) {
        return true;
    }

    @Override
    public boolean seesBlocking() {
        return true;
    }

    @Override
    public Sequential model(long seed) {
        return (scenario, race) -> {
            Verdict verdict = Explorer.runOnce(new ScenarioProgram(test, subject.model(), scenario, race), seed);
            if (!verdict.is(Verdict.Kind.OUTCOME)) {
                throw new Undecided(verdict.text(), false);
            }
            return History.parse(verdict.text());
        };
    }

    @Override
    public Trial open(Scenario scenario, Set<History> legal, long seed) {
        Exploration search = Explorer.open(
                new ScenarioProgram(test, subject.target(), scenario, null),
                Request.of(seed)
                        .forbidding(forbidden(scenario, legal))
                        .weakened(weakened)
                        .inShort(isSmall(scenario) ? SYSTEMATIC_IF_SMALL : SYSTEMATIC_IF_LARGE));
        return (runs, deadline) ->
                tried(search.advance(Duration.ofNanos(deadline - System.nanoTime()), runs), forbidden(scenario, legal));
    }

    private static boolean isSmall(Scenario scenario) {
        return scenario.threads().stream().mapToInt(List::size).sum() <= 3
                && scenario.before().size() <= 3;
    }

    Tried replay(Scenario scenario, Set<History> legal, String token) {
        return tried(
                Explorer.replay(
                        new ScenarioProgram(test, subject.target(), scenario, null), token, forbidden(scenario, legal)),
                forbidden(scenario, legal));
    }

    private static Predicate<String> forbidden(Scenario scenario, Set<History> legal) {
        return outcome -> !Orders.allow(scenario, legal, History.parse(outcome));
    }

    private static Tried tried(Result result, Predicate<String> forbidden) {
        History illegal = result.outcomes().stream()
                .map(Outcome::text)
                .filter(forbidden)
                .findFirst()
                .map(History::parse)
                .orElse(null);
        return new Tried(result.executions(), result.coverage() != Coverage.SAMPLED, illegal, result);
    }
}
