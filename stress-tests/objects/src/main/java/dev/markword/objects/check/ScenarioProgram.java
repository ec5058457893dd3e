package dev.markword.objects.check;

import dev.markword.explorer.Explorer;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.objects.history.History;
import dev.markword.objects.report.Story;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.scenario.ScenarioCode;
import dev.markword.objects.subject.Performance;
import dev.markword.objects.subject.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A scenario for the explorer. The outcome of an execution is the text of its history, also if it is stuck.
 *
 * @param order of the racing calls if one thread is to make them all, and null for the race
 */
record ScenarioProgram(
        String test,
        Target target,
        Scenario scenario,
        @Nullable List<Integer> order) implements Program {
    @Override
    public String name() {
        return test + "#" + ScenarioCode.of(scenario);
    }

    @Override
    public @Nullable ClassLoader loader() {
        return ScenarioProgram.class.getClassLoader();
    }

    @Override
    public Kind kind() {
        return Kind.SAMPLE;
    }

    /** It has the kit's own loader, so the explorer never asks. */
    @Override
    public Program on(TestLoader fresh) {
        return this;
    }

    @Override
    public boolean sharesThreads() {
        return false;
    }

    @Override
    public Run newRun() {
        Performance performance = new Performance(target, scenario, this::tell);
        List<Integer> alone = order;
        return new Run() {
            @Override
            public Part setUp() {
                return new Part("before", alone == null ? performance::beginRace : () -> performance.alone(alone));
            }

            @Override
            public List<Part> actors(IntFunction<Thread> threads) {
                List<Part> parts = new ArrayList<>();
                for (int i = 0; i < (alone == null ? scenario.threads().size() : 0); i++) {
                    int thread = i;
                    parts.add(new Part(Story.threadName(thread), () -> performance.thread(thread)));
                }
                return parts.isEmpty() ? List.of(new Part("after", () -> {})) : parts;
            }

            @Override
            public @Nullable Part arbiter() {
                return alone == null ? new Part("after", performance::end) : null;
            }

            @Override
            public boolean endsAtRest() {
                return true;
            }

            @Override
            public boolean followsDependencies() {
                return true;
            }

            @Override
            public String outcome() {
                return performance.history().text();
            }

            @Override
            public Verdict judgeStuck(Verdict stuck) {
                return performance.history().isStuck() ? Verdict.outcome(outcome()) : stuck;
            }
        };
    }

    private void tell(Call call, @Nullable String result) {
        if (Explorer.isTracing() && !call.operation().isWait()) {
            Explorer.noteCall(target.shown(call), History.DONE.equals(result) ? "" : result);
        }
    }
}
