package dev.markword.explorer;

import dev.markword.explorer.execution.Ending;
import dev.markword.explorer.execution.Executions;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.execution.Weakener;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Portfolio;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.search.Shrinker;
import dev.markword.explorer.verdict.Verdict;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs the executions that the strategies ask for, and keeps what they show. Nothing is believed until a replay has
 * shown it again, and that replay is traced for the witness.
 */
final class Search implements Exploration {
    /** The first executions load and rewrite classes. A slice runs over by up to the grace to get past this many. */
    private static final int FEWEST = 16;

    private static final Duration GRACE = Duration.ofSeconds(3);

    private static final int MOST_OUTCOMES = 2000;
    private static final int MOST_FINDINGS = 4;
    private static final int MOST_UNREPEATED = 100;
    private static final Duration SHRINKING_A_FAILURE = Duration.ofSeconds(1);
    private static final int SHRINKING_A_FAILURE_ATTEMPTS = 400;
    private static final int SHRINKING_ATTEMPTS = 12;

    private final Request request;
    private final Executions executions;
    private final Portfolio strategies;
    private final Ledger ledger;
    private long tried;
    private int unrepeated;
    private boolean failed;
    private boolean alone;
    private @Nullable Verdict obstacle;

    /** It is no proof of a failure, but the test has not passed either. */
    private @Nullable Verdict doubt;

    Search(Program program, Request request) {
        this.request = request;
        executions = Executions.toSearch(program, request.limits(), new Weakener(request.weakening, false));
        strategies = new Portfolio(request.seed, () -> program.loader() instanceof TestLoader loader ? loader.size() : 0);
        ledger = new Ledger(request);
    }

    @Override
    public synchronized Result advance(Duration slice) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(slice);
        if (!isFinished()) {
            Watchdog.run(
                    () -> {
                        do {
                            account(executions.run(strategies));
                        } while (!isFinished()
                                && System.nanoTime() - start - (tried < FEWEST ? GRACE.toNanos() : 0) < nanos);
                    },
                    false);
            String broken = Watchdog.spoilt() != null ? Watchdog.spoilt() : Agent.failure();
            obstacle = obstacle == null && broken != null ? Verdict.obstacle(broken) : obstacle;
        }
        return result();
    }

    private boolean isFinished() {
        return obstacle != null || (failed && !request.pastFailures) || alone || strategies.isDone();
    }

    private void account(Ending ending) {
        if (ending.verdict().is(Verdict.Kind.OBSTACLE)) {
            obstacle = ending.verdict();
            return;
        }
        if (tried == 0 && ending.alone() && executions.program().kind() != Program.Kind.SAMPLE) {
            alone = true;
            if (!strategies.isDone()) {
                strategies.bounds().meet(Bound.ALONE);
            }
        }
        tried += ending.verdict().is(Verdict.Kind.VOID) ? 0 : 1;
        for (Verdict verdict : ending.verdicts()) {
            if (!ledger.countAgain(verdict) && hasRoomFor(verdict)) {
                admit(verdict, ending);
            }
        }
    }

    private boolean hasRoomFor(Verdict verdict) {
        int count = ledger.count(verdict.kind());
        if (verdict.is(Verdict.Kind.OUTCOME) && count == MOST_OUTCOMES) {
            obstacle = Verdict.obstacle("the test has more than the limit of " + MOST_OUTCOMES + " outcomes");
        }
        return count < (verdict.is(Verdict.Kind.OUTCOME) ? MOST_OUTCOMES : MOST_FINDINGS);
    }

    private void admit(Verdict verdict, Ending ending) {
        boolean fails = ledger.fails(verdict);
        String outsider = executions.outsider();
        if (fails && outsider != null) {
            obstacle = Verdict.obstacle(outsider);
        } else if (fails && ending.wasRushed()) {
            if (executions.takeTime()) {
                strategies.startOver();
                admitAgain(ending.schedule());
            } else {
                doubt = verdict.doubted(Ending.RUSHED);
            }
        } else if (fails && verdict.equals(ending.verdict()) && executions.endsAfterAll(ending)) {
            strategies.startOver();
            alone = false;
        } else {
            Schedule simplest = shrink(verdict, ending.schedule(), fails);
            Ending traced = fails ? executions.traceAfresh(simplest) : executions.trace(simplest);
            if (fails && !shows(traced, verdict, true) && executions.distrustRollBack()) {
                strategies.startOver();
                // A failure that needs no unusual decision came from the roll-back alone.
                doubt = simplest.departures().isEmpty() ? doubt : verdict.doubted("its replay on new classes did not");
            } else {
                confirm(verdict, fails, traced);
            }
        }
    }

    /** An execution whose failure was put aside is judged again at once, as the search may not come back to it. */
    private void admitAgain(Schedule schedule) {
        account(executions.replay(schedule));
    }

    private void confirm(Verdict verdict, boolean fails, Ending traced) {
        if (shows(traced, verdict, fails)) {
            ledger.add(executions, verdict, fails, traced);
            failed |= fails;
        } else if (fails || verdict.is(Verdict.Kind.OUTCOME)) {
            Verdict unsure = verdict.doubted(
                    "its replay did not, so the test depends on something that the explorer does not control");
            strategies.bounds().meet(Bound.UNSTEADY);
            doubt = fails ? unsure : doubt;
            obstacle = ++unrepeated == MOST_UNREPEATED ? Verdict.obstacle(unsure.text()) : obstacle;
        }
    }

    private Schedule shrink(Verdict verdict, Schedule schedule, boolean fails) {
        long deadline = System.nanoTime() + SHRINKING_A_FAILURE.toNanos() / (fails ? 1 : 20);
        int[] attemptsLeft = {
            fails ? SHRINKING_A_FAILURE_ATTEMPTS : schedule.departures().size() > 4 ? SHRINKING_ATTEMPTS : 0
        };
        return Shrinker.shrink(
                schedule,
                candidate -> Optional.of(executions.replay(candidate))
                        .filter(ending -> shows(ending, verdict, fails))
                        .map(Ending::schedule),
                () -> attemptsLeft[0]-- > 0 && System.nanoTime() - deadline < 0);
    }

    private static boolean shows(Ending ending, Verdict verdict, boolean fails) {
        return ending.verdicts().contains(verdict) && !(fails && ending.wasRushed());
    }

    private Result result() {
        Coverage coverage = obstacle != null || !(alone || strategies.hasCoveredAll())
                ? Coverage.SAMPLED
                : strategies.bounds().isEmpty() ? Coverage.EXHAUSTED : Coverage.BOUNDED;
        return new Result(
                tried,
                ledger.outcomes(),
                coverage,
                strategies.bounds().words(),
                ledger.findings(),
                failed || doubt == null ? obstacle : doubt,
                executions.weakenings().stream()
                        .map(site -> new Weakening(site.id(), site.source(), site.what(), site.from(), site.to()))
                        .toList(),
                isFinished(),
                alone);
    }
}
