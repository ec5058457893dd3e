package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.model.Mode;
import dev.markword.fixtures.Litmus;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds the model and the systematic search against {@link Axioms}, on random programs. */
@ExtendWith(InExploringJvm.class)
class LitmusTest {
    private static final int PROGRAMS = Integer.getInteger("litmus.programs", 0);

    @Test
    void noIllegalOutcomeEveryInterleavedOneAndMostWeakOnes() {
        Random random = new Random(17);
        int weak = 0;
        int weakFound = 0;
        for (int i = 0; i < PROGRAMS; i++) {
            Litmus.program = program(random);
            Axioms axioms = new Axioms(Litmus.program);
            Result result = Explorer.open(Litmus.class, Request.of(i)).advance(Duration.ofMinutes(1));
            List<String> found = result.outcomes().stream().map(Outcome::text).toList();
            assertThat(result.coverage()).as("%s", Litmus.program).isEqualTo(Coverage.EXHAUSTED);
            assertThat(found).as("%s", Litmus.program).isSubsetOf(axioms.legal).containsAll(axioms.interleaved);
            for (Outcome outcome : result.outcomes()) {
                assertThat(outcome.witness().explanation().contains("Nothing orders"))
                        .as("%s of %s", outcome, Litmus.program)
                        .isIn(true, !axioms.interleaved.contains(outcome.text()));
            }
            weak += axioms.legal.size() - axioms.interleaved.size();
            weakFound += found.size() - axioms.interleaved.size();
        }
        System.err.println("weak outcomes found: " + weakFound + " of " + weak);
        assertThat(weak).isGreaterThan(PROGRAMS / 2);
        assertThat(weakFound).isGreaterThanOrEqualTo(weak * 95 / 100);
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
    private static <T> T pick(Random random, T... options) {
        return options[random.nextInt(options.length)];
    }
}
