package dev.markword.runner.worker;

import dev.markword.explorer.Explorer;
import dev.markword.explorer.Result;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.results.Coverage;
import dev.markword.results.Search;
import dev.markword.runner.api.Paths;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the explorer a step at a time, and reports what each step adds. It keeps the latest search, to go on with it. */
final class SearchSteps {
    private static final Isolation ISOLATION = new Isolation();
    private static @Nullable SearchSteps latest;

    private final Request.Subject subject;
    private final Function<Duration, Result> search;
    private final Map<String, Long> reported = new HashMap<>();
    private long executions;

    private SearchSteps(Request.Subject subject, Class<?> test) {
        this.subject = subject;
        this.search = subject.replay().isEmpty()
                ? Explorer.open(test, request())::advance
                : time -> Explorer.replay(test, subject.replay(), this::forbids);
    }

    static Reply take(Request.Explore request) {
        Request.Subject subject = request.subject();
        try {
            SearchSteps steps = latest;
            if (steps == null || !steps.subject.equals(subject)) {
                latest = null;
                Class<?> test = subject.foreign()
                        ? ISOLATION.load(subject.binaryName())
                        : Class.forName(subject.binaryName(), false, SearchSteps.class.getClassLoader());
                Optional<String> unmet = Preconditions.firstUnmet(test);
                if (unmet.isPresent()) {
                    return Reply.Explored.obstructed(subject, Reply.End.SKIPPED, unmet.get());
                }
                steps = new SearchSteps(subject, test);
                latest = steps;
            }
            Reply.Explored step = steps.advance(request.millis());
            return ISOLATION.isBroken() && ISOLATION.hadOthers() && !step.fails() ? new Reply.NeedsNewJvm() : step;
        } catch (ReflectiveOperationException | IOException | RuntimeException | Error e) {
            // What a test throws is a finding, so this is the explorer's own trouble.
            return Reply.Explored.obstructed(subject, Reply.End.THREW, "the explorer threw " + Evidence.summary(e));
        }
    }

    private dev.markword.explorer.Request request() {
        var request = dev.markword.explorer.Request.of(subject.seed()).forbidding(this::forbids);
        request = subject.foreign() ? request : request.guarding();
        return subject.weakened().isEmpty() ? request : request.weakened(subject.weakened());
    }

    private boolean forbids(String outcome) {
        return !subject.allows(outcome);
    }

    private Reply.Explored advance(long millis) {
        long start = System.nanoTime();
        Paths.drain();
        Result result = search.apply(Duration.ofMillis(millis));
        Map<String, Long> added = new TreeMap<>();
        result.outcomes()
                .forEach(seen -> added.put(seen.text(), seen.count() - reported.getOrDefault(seen.text(), 0L)));
        added.values().removeIf(count -> count == 0);
        added.forEach((outcome, count) -> reported.merge(outcome, count, Long::sum));
        Verdict open = result.openQuestion();
        String doubt = open != null && open.is(Verdict.Kind.DOUBT) ? open.text() : "";
        Reply.Slice slice = new Reply.Slice(
                doubt.isEmpty() ? Reply.End.SAMPLED : Reply.End.UNCONFIRMED,
                doubt,
                "",
                added,
                Paths.drain(),
                Watchdog.millisSince(start),
                0,
                Explorer.isSpoilt() || ISOLATION.isBroken());
        Search step = new Search(
                subject.fork(),
                subject.seed(),
                result.executions() - executions,
                Coverage.valueOf(result.coverage().name()),
                result.bounds(),
                Objects.requireNonNullElse(result.obstacle(), ""));
        executions = result.executions();
        return new Reply.Explored(
                slice, step, Witnesses.of(result, subject), Witnesses.orderings(result), result.finished());
    }
}
