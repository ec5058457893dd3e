package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Model;
import dev.markword.fixtures.Litmus;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds the model and the systematic search against {@link Axioms} on random programs, and against herd7's outcomes. */
@ExtendWith(InExploringJvm.class)
class LitmusTest {
    private static final int PROGRAMS = Integer.getInteger("litmus.programs", 0);

    /** What searches have found of the weak outcomes of some programs. */
    private static final class Tally {
        int programs;
        int exhausted;
        int weak;
        int weakFound;

        /** An exhausted search has every legal outcome. Any other names what it leaves out, and has the interleaved ones. */
        void hold(Result result, List<String> found, Set<String> interleaved, Set<String> legal) {
            assertThat(found).as("%s", Litmus.program).isSubsetOf(legal).containsAll(interleaved);
            if (result.coverage() == Coverage.EXHAUSTED) {
                assertThat(found).as("%s", Litmus.program).containsAll(legal);
                exhausted++;
            } else {
                assertThat(result.coverage()).as("%s", Litmus.program).isEqualTo(Coverage.BOUNDED);
                assertThat(result.bounds()).as("%s", Litmus.program).contains("heard of only by a race");
            }
            programs++;
            weak += legal.size() - interleaved.size();
            weakFound += found.size() - interleaved.size();
        }

        void end() {
            System.err.println(
                    exhausted + " of " + programs + " exhausted; weak outcomes found: " + weakFound + " of " + weak);
            assertThat(weak).isGreaterThan(programs / 2);
            assertThat(exhausted).isGreaterThanOrEqualTo(programs * 98 / 100);
        }
    }

    @Test
    void anExhaustedSearchHasExactlyTheOutcomesThatTheAxiomsAllow() {
        Random random = new Random(17);
        Tally tally = new Tally();
        for (int i = 0; i < PROGRAMS; i++) {
            Litmus.program = program(random);
            Axioms axioms = new Axioms(Litmus.program);
            Result result = Explorer.open(Litmus.class, Request.of(i)).advance(Duration.ofMinutes(1));
            tally.hold(
                    result, result.outcomes().stream().map(Outcome::text).toList(), axioms.interleaved, axioms.legal);
            for (Outcome outcome : result.outcomes()) {
                assertThat(outcome.witness().explanation().contains("Nothing orders"))
                        .as("%s of %s", outcome, Litmus.program)
                        .isIn(true, !axioms.interleaved.contains(outcome.text()));
            }
        }
        tally.end();
    }

    @Test
    void theStrongerModelsHaveExactlyTheOutcomesOfAMachineWithStoreBuffers() {
        Random random = new Random(19);
        Set<Model> needed = EnumSet.noneOf(Model.class);
        for (int i = 0; i < PROGRAMS / 5; i++) {
            Litmus.program = program(random);
            Set<String> interleaved = StoreBufferMachine.outcomes(Litmus.program, false);
            Set<String> buffered = StoreBufferMachine.outcomes(Litmus.program, true);
            assertThat(outcomesUnder("sc"))
                    .extracting(Outcome::text)
                    .as("%s", Litmus.program)
                    .hasSameElementsAs(interleaved);
            assertThat(outcomesUnder("tso"))
                    .extracting(Outcome::text)
                    .as("%s", Litmus.program)
                    .hasSameElementsAs(buffered);
            for (Outcome outcome : outcomesUnder("java")) {
                Model least = interleaved.contains(outcome.text())
                        ? Model.SC
                        : buffered.contains(outcome.text()) ? Model.TSO : Model.JAVA;
                if (outcome.need().isLeast()) {
                    assertThat(outcome.need().model())
                            .as("%s of %s", outcome.text(), Litmus.program)
                            .isEqualTo(least);
                    needed.add(least);
                }
            }
        }
        assertThat(needed).hasSizeGreaterThan(1);
    }

    private static List<Outcome> outcomesUnder(String model) {
        System.setProperty("markword.model", model);
        try {
            return Explorer.open(Litmus.class, Request.of(0))
                    .advance(Duration.ofMinutes(1))
                    .outcomes();
        } finally {
            System.clearProperty("markword.model");
        }
    }

    @Test
    @Tag("matrix")
    void andThoseThatHerdComputed() throws IOException {
        Tally tally = new Tally();
        for (HerdProgram program : HerdProgram.all()) {
            Litmus.program = program.threads();
            Result result = Explorer.open(Litmus.class, Request.of(1)).advance(Duration.ofMinutes(1));
            tally.hold(
                    result,
                    result.outcomes().stream().map(program::digitsOf).toList(),
                    program.interleaved(),
                    program.legal());
        }
        assertThat(tally.programs).isEqualTo(300);
        tally.end();
    }

    /** Each thread goes from one field to the other, as the programs with weak outcomes do. */
    private static List<List<Instruction>> program(Random random) {
        List<List<Instruction>> threads = new ArrayList<>();
        int count = 0;
        for (int thread = 0; thread < 3; thread++) {
            List<Instruction> instructions = new ArrayList<>();
            int field = random.nextInt(2);
            for (int left = thread < 2 ? 2 + random.nextInt(2) : random.nextInt(3); left > 0; left--) {
                Kind kind = pick(random, Kind.READ, Kind.READ, Kind.WRITE, Kind.WRITE, Kind.WRITE, Kind.SWAP);
                kind = left == 2 && instructions.size() == 1 && random.nextBoolean() ? Kind.FENCE : kind;
                Mode mode = switch (kind) {
                    case READ -> pick(random, Mode.OPAQUE, Mode.ACQUIRE, Mode.VOLATILE);
                    case WRITE -> pick(random, Mode.OPAQUE, Mode.RELEASE, Mode.VOLATILE);
                    case SWAP, FENCE -> pick(random, Mode.ACQUIRE, Mode.RELEASE, Mode.VOLATILE);
                };
                instructions.add(new Instruction(kind, mode, field, count + 1, count++));
                field ^= kind == Kind.FENCE || random.nextInt(5) == 0 ? 0 : 1;
            }
            threads.add(instructions);
        }
        return threads;
    }

    @SafeVarargs
    static <T> T pick(Random random, T... options) {
        return options[random.nextInt(options.length)];
    }
}
