package dev.markword.explorer;

import dev.markword.explorer.execution.ExecutionEnd;
import dev.markword.explorer.execution.Executions;
import dev.markword.explorer.execution.Orderings;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Portfolio;
import dev.markword.explorer.verdict.Verdict;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs the executions that the strategies ask for, and keeps what they show. */
final class RunningSearch implements Exploration {
    /** The first executions load and rewrite classes. A slice runs over by up to the grace to get past this many. */
    private static final int FEWEST = 16;

    private static final Duration GRACE = Duration.ofSeconds(3);

    /** After so many executions that meet a limit, or so much time in them, the search gives up on a failure that comes sooner. */
    private static final int MOST_AT_A_LIMIT = 32;

    private static final Duration LONGEST_AT_A_LIMIT = Duration.ofSeconds(1);

    /** Stronger models get a part of a slice, or this once the search has ended. */
    private static final Duration FINDING_NEEDS = Duration.ofMillis(500);

    private static final int SLICE_PER_NEEDS = 8;

    private static final int MOST_OUTCOMES = 2000;
    private static final int MOST_FINDINGS = 4;

    private final Request request;
    private final Executions executions;
    private final Portfolio strategies;
    private final Verdicts ledger;
    private final Confirmation belief;
    private final Scouting scouting;
    private final Needs needs;
    private long tried;
    private boolean alone;
    private int atALimit;
    private long nanosAtALimit;
    private long executionBegan;

    RunningSearch(Program program, Request request) {
        this.request = request;
        executions = Executions.toSearch(program, request.limits(), Orderings.of(request.weakening, false));
        if (!request.guarding) { // the kit's own tests have a lock for their subject
            executions.tryPrimitiveLocks();
        }
        strategies = new Portfolio(
                request.seed, request.lead, () -> program.loader() instanceof TestLoader loader ? loader.size() : 0);
        ledger = new Verdicts(request);
        needs = new Needs(executions, request.seed);
        scouting = new Scouting(executions, strategies);
        belief = new Confirmation(executions, strategies, ledger);
    }

    @Override
    public Result advance(Duration slice) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(slice);
        return advanceWhile(() -> System.nanoTime() - start - (tried < FEWEST ? GRACE.toNanos() : 0) < nanos);
    }

    @Override
    public Result advance(Duration slice, long most) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(slice);
        return advanceWhile(() -> tried < most && !strategies.hasNothingPlanned() && System.nanoTime() - start < nanos);
    }

    private synchronized Result advanceWhile(BooleanSupplier wanted) {
        long start = System.nanoTime();
        if (!isFinished()) {
            Watchdog.run(
                    () -> {
                        do {
                            executionBegan = System.nanoTime();
                            ExecutionEnd ending = executions.run(strategies);
                            scouting.after(ending);
                            account(ending);
                        } while (!isFinished() && wanted.getAsBoolean());
                        long now = System.nanoTime();
                        if (request.weakening.isEmpty() && belief.obstacle == null) {
                            needs.advance(
                                    tried,
                                    belief.failed,
                                    now + (isFinished() ? FINDING_NEEDS.toNanos() : (now - start) / SLICE_PER_NEEDS),
                                    belief::simplify);
                        }
                    },
                    false);

            String broken = Watchdog.spoilt() != null ? Watchdog.spoilt() : Agent.failure();
            belief.obstacle = broken != null && !isObstructed() ? Verdict.obstacle(broken) : belief.obstacle;
            Explorer.shareRewrittenJdk();
        }
        return result();
    }

    private boolean isFinished() {
        return isObstructed() || (belief.failed && !request.pastFailures) || alone || strategies.isDone();
    }

    private boolean isObstructed() {
        return belief.obstacle != null
                && !(belief.obstacle.isLimit()
                        && atALimit < MOST_AT_A_LIMIT
                        && nanosAtALimit < LONGEST_AT_A_LIMIT.toNanos());
    }

    private void account(ExecutionEnd ending) {
        String unhooked = Agent.failure();
        if (unhooked != null) { // a failure may be for want of the hooks
            belief.obstacle = Verdict.obstacle(unhooked);
            return;
        } else if (ending.verdict().is(Verdict.Kind.OBSTACLE)) {
            atALimit++;
            nanosAtALimit += System.nanoTime() - executionBegan;
            // A native library, for one, cannot be loaded again. The bound of cold executions is named in any case.
            belief.obstacle =
                    ending.schedule().cold() && executions.distrustNewClasses() ? belief.obstacle : ending.verdict();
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
            if (ledger.wants(verdict)
                    && !ledger.countAgain(verdict)
                    && hasRoomFor(verdict)
                    && !belief.admit(verdict, ending)) {
                account(executions.replay(ending.schedule()));
                return;
            } else if (ledger.isTold(verdict)) {
                needs.note(verdict, ending.schedule().isInterleaving() || ledger.interleaves(verdict));
            }
        }
    }

    private boolean hasRoomFor(Verdict verdict) {
        int count = ledger.count(verdict.kind());
        if (verdict.is(Verdict.Kind.OUTCOME) && count == MOST_OUTCOMES) {
            belief.obstacle = Verdict.obstacle("the test has more than the limit of " + MOST_OUTCOMES + " outcomes");
        }
        return count < (verdict.is(Verdict.Kind.OUTCOME) ? MOST_OUTCOMES : MOST_FINDINGS);
    }

    private Result result() {
        Coverage coverage = belief.obstacle != null || !(alone || strategies.hasCoveredAll())
                ? Coverage.SAMPLED
                : strategies.bounds().isEmpty() ? Coverage.EXHAUSTED : Coverage.BOUNDED;
        return new Result(
                tried,
                ledger.outcomes(this::needOf),
                coverage,
                strategies.bounds().words(),
                coverage == Coverage.SAMPLED && !isFinished() && strategies.canEnd()
                        ? (long) (tried + strategies.left())
                        : 0,
                ledger.findings(this::needOf),
                openQuestion(),
                executions.weakenings().stream()
                        .map(site -> new Weakening(site.id(), site.source(), site.what(), site.from(), site.to()))
                        .toList(),
                isFinished(),
                alone,
                !isFinished() && !strategies.isHopeful() && !executions.usesFiles());
    }

    private @Nullable Verdict openQuestion() {
        if (belief.failed) {
            return isObstructed() ? belief.obstacle : null;
        }
        return belief.doubt == null ? belief.obstacle : belief.doubt;
    }

    private @Nullable Need needOf(Verdict verdict) {
        return request.weakening.isEmpty() && ledger.isTold(verdict) ? needs.of(verdict) : null;
    }
}
