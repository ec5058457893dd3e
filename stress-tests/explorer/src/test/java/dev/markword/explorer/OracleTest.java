package dev.markword.explorer;

import static dev.markword.explorer.LitmusTest.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.differential.Batch;
import dev.markword.explorer.differential.Generator;
import dev.markword.explorer.differential.Program;
import dev.markword.explorer.execution.ExecutionEnd;
import dev.markword.explorer.execution.Executions;
import dev.markword.explorer.execution.Orderings;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.program.JcstressProgram;
import dev.markword.explorer.progress.Limits;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.EveryRace;
import dev.markword.explorer.search.Portfolio;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.fixtures.Litmus;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import dev.markword.fixtures.Synchronizing;
import dev.markword.fixtures.Synchronizing.Call;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Holds the systematic search and the primitive locks against {@link EveryRace} on the JDK's own locks. {@code
 * -Doracle.programs=N} sets the number of programs of each test.
 */
@ExtendWith(InExploringJvm.class)
class OracleTest {
    private static final int PROGRAMS = Integer.getInteger("oracle.programs", 0);
    private static final int MOST_EXECUTIONS = 1500;

    private static final List<List<Call>> FAMILIES = Stream.of(
                    EnumSet.range(Call.LOCK, Call.HAS_QUEUED),
                    EnumSet.range(Call.AWAIT, Call.SIGNAL_ALL),
                    EnumSet.range(Call.READ, Call.TRY_WRITE),
                    EnumSet.range(Call.COUNT_DOWN, Call.INTERRUPT),
                    EnumSet.of(Call.INTERRUPTIBLE_LOCK, Call.AWAIT, Call.SIGNAL, Call.INTERRUPT))
            .map(List::copyOf)
            .toList();

    /** What one search has shown. It is whole if it ended, and never had to cut a spin short. */
    private static final class Shown {
        final Set<String> verdicts = new TreeSet<>();
        long executions;
        boolean whole = true;

        void add(ExecutionEnd ending) {
            executions++;
            whole &= !ending.verdict().is(Verdict.Kind.OBSTACLE)
                    && Stream.of(Bound.SPINS, Bound.UNSTEADY, Bound.LONG_RACE, Bound.WATCHES, Bound.RANDOM)
                            .noneMatch(ending.bounds()::has);
            ending.verdicts()
                    .forEach(each -> verdicts.add(
                            each.is(Verdict.Kind.OUTCOME)
                                    ? each.text()
                                    : each.kind().name()));
        }
    }

    private int compared;
    private long saved;

    @Test
    void onEverydayPrograms() throws Exception {
        Path folder = Path.of("target", "oracle");
        List<Program> programs = LongStream.range(0, PROGRAMS)
                .mapToObj(seed -> Generator.program(-1 - seed))
                .toList();
        Batch.compile(programs, folder);
        try (URLClassLoader loader = Batch.loader(folder)) {
            for (Program program : programs) {
                compare(loader.loadClass(program.className()), program.source());
            }
        }
        assertNotVacuous();
    }

    @Test
    void onLocksConditionsAndLatches() {
        Random random = new Random(20);
        for (int i = 0; i < PROGRAMS; i++) {
            List<Call> calls = FAMILIES.get(i % FAMILIES.size());
            List<List<Call>> actors = new ArrayList<>();
            for (int size : List.of(1, 1 + random.nextInt(4) / 3, random.nextInt(3) / 2)) {
                actors.add(
                        random.ints(size, 0, calls.size()).mapToObj(calls::get).toList());
            }
            Synchronizing.program = actors;
            compare(Synchronizing.class, actors.toString());
        }
        assertNotVacuous();
    }

    /** The search leaves out orders of fences and writes until it meets a weak race, which some of these have late or never. */
    @Test
    void onLitmusProgramsThatAreNearlyAllVolatile() {
        Random random = new Random(23);
        for (int i = 0; i < 2 * PROGRAMS; i++) {
            Litmus.program = nearlyVolatile(random);
            compare(Litmus.class, Litmus.program.toString());
        }
        assertNotVacuous();
    }

    @Test
    void fencesThatNoReadCanTellApartCostNoExecution() {
        Instruction fence = new Instruction(Kind.FENCE, Mode.VOLATILE, 0, 0, 0);
        Litmus.program = IntStream.range(0, 3)
                .mapToObj(field -> List.of(new Instruction(Kind.WRITE, Mode.OPAQUE, field, 1, 0), fence))
                .toList();
        Explorer.open(Litmus.class, Request.of(1)).advance(Duration.ofMinutes(1)); // loads its classes
        assertThat(Explorer.open(Litmus.class, Request.of(1)).advance(Duration.ofMinutes(1)))
                .returns(Coverage.EXHAUSTED, Result::coverage)
                .returns(1L, Result::executions);
    }

    private static List<List<Instruction>> nearlyVolatile(Random random) {
        List<List<Instruction>> threads = new ArrayList<>();
        int count = 0;
        for (int size : pick(random, List.of(3, 3), List.of(3, 2, 2), List.of(2, 2, 2, 1))) {
            List<Instruction> instructions = new ArrayList<>();
            while (instructions.size() < size) {
                Kind kind =
                        pick(random, Kind.READ, Kind.READ, Kind.WRITE, Kind.WRITE, Kind.WRITE, Kind.SWAP, Kind.FENCE);
                boolean weak = (kind == Kind.READ || kind == Kind.WRITE) && random.nextInt(8) == 0;
                instructions.add(new Instruction(
                        kind, weak ? Mode.OPAQUE : Mode.VOLATILE, random.nextInt(2), count + 1, count++));
            }
            threads.add(instructions);
        }
        return threads;
    }

    private void assertNotVacuous() {
        System.err.println(compared + " of " + PROGRAMS + " programs compared to the end; executions saved: " + saved);
        assertThat(compared).isGreaterThan(PROGRAMS / 3);
        assertThat(saved).isPositive();
    }

    private void compare(Class<?> test, String name) {
        Explorer.open(test, Request.of(1).pastFailures()).advance(Duration.ofMinutes(1), 20); // loads its classes
        Shown reduced = new Shown();
        Shown oracle = new Shown();
        Watchdog.run(
                () -> {
                    search(test, EveryRace.subject(), reduced);
                    search(test, new EveryRace(), oracle);
                },
                false);
        if (reduced.whole && oracle.whole) {
            assertThat(reduced.verdicts).as(name).isEqualTo(oracle.verdicts);
            compared++;
            saved += oracle.executions - reduced.executions;
        } else if (reduced.whole) {
            assertThat(reduced.verdicts).as(name).containsAll(oracle.verdicts);
        }
    }

    private static void search(Class<?> test, Strategy strategy, Shown shown) {
        Executions executions = executionsOf(test);
        executions.run(new Portfolio(0)); // tells whether the arbiter asks for its thread
        while (!strategy.isDone() && shown.executions < MOST_EXECUTIONS) {
            strategy.begin();
            ExecutionEnd ending = executions.run(strategy);
            strategy.end(ending.bounds());
            shown.add(ending);
            if (ending.verdict().equals(Verdict.NEEDS_REAL_LOCKS)) {
                strategy.startOver();
            }
        }
        shown.whole &= strategy.isDone();
    }

    private static Executions executionsOf(Class<?> test) {
        Executions executions =
                Executions.toSearch(new JcstressProgram(test), Limits.ofThisJvm(), Orderings.of("", false));
        executions.tryPrimitiveLocks();
        return executions;
    }
}
