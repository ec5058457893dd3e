package dev.markword.runner;

import dev.markword.runner.fork.Cpus;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Planner;
import dev.markword.runner.plan.Round;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Carries out a plan, round by round, with as many lanes side by side as the CPUs allow. */
record Sampling(Launcher launcher, Cpus cpus, Budget budget, Ledger ledger) {

    /** Runs rounds until the plan has no more, and tells where each one stands. */
    void run(Planner planner, Consumer<Supplier<String>> position) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            while (!calledOff()) {
                Optional<Round> round = planner.next(ledger.open());
                if (round.isEmpty()) {
                    return;
                }
                position.accept(round.get()::position);
                if (!run(round.get(), threads)) {
                    planner.drop(round.get().mode());
                }
            }
        } finally {
            threads.shutdownNow();
        }
    }

    boolean calledOff() {
        return launcher.calledOff().getAsBoolean();
    }

    private boolean run(Round round, ExecutorService threads) throws InterruptedException {
        boolean modeExists = true;
        while (round.lanes() > 0) {
            int lanes = round.lanes();
            List<Lane> all = IntStream.range(0, lanes)
                    .mapToObj(lane -> new Lane(this, round, lane, lanes))
                    .toList();
            for (Future<Boolean> lane : threads.invokeAll(all)) {
                try {
                    modeExists &= lane.get();
                } catch (ExecutionException e) {
                    throw new IllegalStateException("a lane broke down", e);
                }
            }
        }
        return modeExists;
    }
}
