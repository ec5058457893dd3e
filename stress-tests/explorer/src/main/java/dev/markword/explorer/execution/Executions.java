package dev.markword.explorer.execution;

import dev.markword.explorer.model.Model;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.progress.Limits;
import dev.markword.explorer.progress.Progress;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.search.Portfolio;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one program again and again, from the first carrier, and keeps what one execution learns for the next. */
public final class Executions {
    private final Program program;
    final TestClasses classes;
    final Limits limits;
    final Orderings orderings;

    Model model = Model.ofThisJvm();

    /** Its arbiter has asked which thread it is on, so each actor's is tried. */
    boolean movesArbiter;

    /** Whether new executions take the JDK's locks as {@linkplain Synchronizers primitives}. */
    boolean primitiveLocks;

    /** As in {@link Progress}. */
    boolean thorough;

    /** The program now takes other steps than it did, under the same decisions. */
    boolean hasChanged;

    @Nullable
    String outsider;

    boolean usesFiles;

    int cutAfter = Integer.MAX_VALUE;

    private boolean hasRun;

    /** The first execution, if it did not fail. */
    private @Nullable Schedule firstPass;

    private Executions(Program program, Limits limits, Orderings orderings, boolean movesArbiter, boolean thorough) {
        this.program = program;
        this.limits = limits;
        classes = new TestClasses(program);
        this.orderings = orderings;
        this.movesArbiter = movesArbiter;
        this.thorough = thorough;
    }

    public static Executions toSearch(Program program, Limits limits, Orderings orderings) {
        return new Executions(program, limits, orderings, false, false);
    }

    public static Executions toReplay(Program program, Limits limits, Orderings orderings, boolean thorough) {
        return new Executions(program, limits, orderings, true, thorough);
    }

    /** Takes the JDK's locks as primitives, for as long as the test cannot tell. */
    public void tryPrimitiveLocks() {
        primitiveLocks = true;
    }

    public Program program() {
        return program;
    }

    public List<Orderings.Candidate> weakenings() {
        return orderings.candidates();
    }

    /** Whether an execution has done more with files than write to one that was open. */
    public boolean usesFiles() {
        return usesFiles;
    }

    public boolean isThorough() {
        return thorough;
    }

    /** Describes a thread that runs freely and that the test may rely on, so that a failure may be for want of it. */
    public @Nullable String outsider() {
        return outsider;
    }

    /** Runs the execution that the strategies ask for next. */
    public ExecutionEnd run(Portfolio strategies) {
        ExecutionEnd ending = run(strategies.begin(), false);
        firstPass = hasRun ? firstPass : isClean(ending.verdict()) ? ending.schedule() : null;
        hasRun = true;
        List<Long> keys = new ArrayList<>();
        ending.guesses().forEach(guess -> keys.add(guess.key()));
        strategies.end(ending.schedule(), ending.bounds(), keys);
        if (hasChanged) {
            hasChanged = false;
            strategies.startOver();
        }
        return ending;
    }

    /** The same under another model, for strategies of their own. */
    public ExecutionEnd run(Portfolio strategies, Model other) {
        Model usual = model;
        model = other;
        try {
            ExecutionEnd ending = run(strategies.begin(), false);
            strategies.end(ending.schedule(), ending.bounds(), List.of());
            return ending;
        } finally {
            model = usual;
        }
    }

    public Model model() {
        return model;
    }

    public ExecutionEnd run(Strategy strategy) {
        return run(strategy, false);
    }

    public ExecutionEnd replay(Schedule schedule) {
        return run(schedule.replay(), false);
    }

    public ExecutionEnd trace(Schedule schedule) {
        return run(schedule.replay(), true);
    }

    public ExecutionEnd trace(Strategy strategy) {
        return run(strategy, true);
    }

    /** The same on classes that no roll-back has touched, unless the program is meant to meet what earlier runs have left. */
    public ExecutionEnd traceAfresh(Schedule schedule) {
        if (program.kind() != Program.Kind.SAMPLE) {
            classes.renew();
        }
        return trace(schedule);
    }

    /** Gives every later execution new classes. Returns false if that changes nothing. */
    public boolean distrustRollBack() {
        if (program.kind() == Program.Kind.SAMPLE || classes.areAlwaysNew()) {
            return false;
        }
        classes.renewAlways();
        return classes.areAlwaysNew();
    }

    /** Keeps to the program's first classes from now on. Returns false if it cannot, or does already. */
    public boolean distrustNewClasses() {
        return classes.stopRenewing();
    }

    /** Whether the first execution did not fail, and on new classes now fails: in this way, or with no outcome. */
    public boolean firstNowFails(Verdict failure) {
        if (firstPass == null) {
            return false;
        }
        Verdict now = Execution.run(this, classes.next(true), firstPass.replay(), null, false)
                .verdict();
        return now.equals(failure) || !isClean(now);
    }

    private static boolean isClean(Verdict verdict) {
        return verdict.is(Verdict.Kind.OUTCOME)
                || verdict.isLimit()
                || verdict.equals(Verdict.CUT)
                || verdict.equals(Verdict.NEEDS_REAL_LOCKS);
    }

    /** From now on an execution ends after so many steps of a race. */
    public void cutAfter(int steps) {
        cutAfter = steps;
    }

    /** Lets the threads of every later execution work for longer before time passes. Returns false if they do already. */
    public boolean takeTime() {
        boolean changes = !thorough;
        thorough = true;
        return changes;
    }

    /** Whether a loop that seemed endless ends if it is given the time. All later executions then give it that. */
    public boolean endsAfterAll(ExecutionEnd ending) {
        if (ending.onlySeemsStuck()) {
            thorough = true;
            thorough = !replay(ending.schedule()).verdict().equals(ending.verdict());
            return thorough;
        }
        return false;
    }

    private ExecutionEnd run(Strategy strategy, boolean traced) {
        Schedule.Guess named = strategy.guess();
        LateWrites.Guess guess = null;
        if (named != null) {
            boolean primitive = strategy.hasPrimitiveLocks(primitiveLocks);
            List<LateWrites.Guess> proposed = replay(
                            new Schedule(strategy.seed(), strategy.patience(), named.basis(), null, false, primitive))
                    .guesses();
            guess = named.index() < proposed.size() ? proposed.get(named.index()) : null;
        }
        ExecutionEnd ending = Execution.run(this, classes.next(strategy.isCold()), strategy, guess, traced);
        hasChanged |= Agent.catchUp();
        if (primitiveLocks && ending.verdict().equals(Verdict.NEEDS_REAL_LOCKS)) {
            primitiveLocks = false;
            hasChanged = true;
        }
        return ending;
    }
}
