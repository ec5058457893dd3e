package dev.markword.objects.check;

import dev.markword.explorer.Result;
import dev.markword.objects.history.History;
import dev.markword.objects.history.Orders;
import dev.markword.objects.history.Sequential;
import dev.markword.objects.history.Violation;
import dev.markword.objects.report.RegressionWriter;
import dev.markword.objects.report.Story;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.subject.Subject;
import dev.markword.objects.subject.Unsteadiness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Turns a failing scenario into a failure, unless the sequential object does not repeat itself. */
record Verdicts(Subject subject, Producer producer, Assignment.Size size) {
    private static final int MOST_REPEATS = 50;
    private static final long REPEATING_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /** Throws {@link Undecided} if the orders of a scenario give other results when they are repeated. */
    void requireSteady(Scenario scenario) {
        long start = System.nanoTime();
        Map<List<Integer>, History> first = new HashMap<>();
        for (int seed = 0; seed < MOST_REPEATS && (seed < 2 || System.nanoTime() - start < REPEATING_NANOS); seed++) {
            Sequential model = producer.model(seed);
            Set<History> unused = Orders.legal(scenario, (same, race) -> {
                History history = model.run(scenario, race);
                compare(scenario, race, first.computeIfAbsent(List.copyOf(race), order -> history), history);
                return history;
            });
        }
    }

    private void compare(Scenario scenario, List<Integer> race, History one, History other) {
        List<Call> calls = scenario.calls();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, calls.size()).boxed().toList());
        Collections.copy(order.subList(scenario.before().size(), order.size()), race);
        Unsteadiness.between(
                        subject.model(),
                        order.stream().map(calls::get).toList(),
                        new History(order.stream().map(one::at).toList()),
                        new History(order.stream().map(other::at).toList()))
                .ifPresent(reason -> {
                    throw new Undecided(reason, true);
                });
    }

    Report.Failure failure(Case failing, boolean shrunk) {
        History illegal = failing.tried().illegal();
        Result result = failing.tried().result();
        if (illegal == null) {
            History none =
                    new History(Collections.nCopies(failing.scenario().calls().size(), History.DONE));
            return new Report.Failure(
                    "", "", new Story(subject.target(), failing.scenario(), none).calls(), null, result);
        }
        Story story = new Story(subject.target(), failing.scenario(), illegal);
        Violation violation = Violation.of(illegal, failing.legal());
        String sentence = story.sentence(violation);
        List<String> lines = new ArrayList<>(story.calls());
        lines.add(sentence + ".");
        if (!shrunk) {
            lines.add("The scenario may have calls that the failure does not need.");
        }
        return new Report.Failure(
                violation.rule().broken(),
                sentence,
                lines,
                RegressionWriter.write(story, sentence, failing.legal(), size.word),
                result);
    }
}
