package dev.markword.runner.sampling;

import dev.markword.runner.fork.Cpus;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.fork.SideBySide;
import dev.markword.runner.ledger.Ledger;
import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Planner;
import dev.markword.runner.plan.Round;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Carries out a plan, round by round, with as many lanes side by side as the CPUs allow. */
public record Sampling(Launcher launcher, Cpus cpus, Budget budget, Ledger ledger) {

    /** Runs rounds until the plan has no more, and tells where each one stands. */
    public void run(Planner planner, Consumer<Supplier<String>> position) throws InterruptedException {
        while (!calledOff()) {
            Optional<Round> round = planner.next(ledger.open());
            if (round.isEmpty()) {
                return;
            }
            position.accept(round.get()::position);
            if (!run(round.get())) {
                planner.drop(round.get().mode());
            }
        }
    }

    boolean calledOff() {
        return launcher.calledOff().getAsBoolean();
    }

    private boolean run(Round round) throws InterruptedException {
        boolean modeExists = true;
        while (round.lanes() > 0) {
            int lanes = round.lanes();
            modeExists &= !SideBySide.run(lanes, lane -> new Lane(this, round, lane, lanes))
                    .contains(false);
        }
        return modeExists;
    }
}
