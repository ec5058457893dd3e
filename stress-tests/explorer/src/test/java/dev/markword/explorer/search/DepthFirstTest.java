package dev.markword.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code -Dtoy.programs=5000} it holds the search against so many random programs. */
class DepthFirstTest {
    private static final int LIMIT = 10_000;
    private static final ToyProgram DEKKER = new ToyProgram("Wx Ry | Wy Rx", true);

    private final DepthFirst search = new DepthFirst();

    private Bounds runOnce(ToyProgram program) {
        search.begin();
        Bounds met = program.run(search).bounds;
        search.end(met);
        return met;
    }

    @Test
    void storeBufferingShowsTwoZeroesOnlyWithoutOrder() {
        assertThat(DEKKER.outcomes(search, LIMIT)).containsOnly("[0][1] x=1 y=3", "[3][0] x=1 y=3", "[3][1] x=1 y=3");
        assertThat(new ToyProgram(DEKKER.text(), false).outcomes(new DepthFirst(), LIMIT))
                .contains("[0][0] x=1 y=3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itFindsWhatBruteForceFindsInFewerExecutions(boolean ordered) {
        int reduced = 0;
        int all = 0;
        for (int seed = 0; seed < Integer.getInteger("toy.programs", 60); seed++) {
            ToyProgram program = ToyProgram.random(seed, ordered);
            List<String> found = program.outcomes(new DepthFirst(), LIMIT);
            List<String> expected = program.outcomes(new BruteForce(), Integer.MAX_VALUE);
            assertThat(new TreeSet<>(found)).as(program.text()).isEqualTo(new TreeSet<>(expected));
            reduced += found.size();
            all += expected.size();
        }
        assertThat(reduced).isLessThan(all / 2);
    }

    @Test
    void andWhereMostWritesAreNeverRead() {
        for (int seed = 0; seed < Integer.getInteger("toy.programs", 60); seed++) {
            ToyProgram program = ToyProgram.random(seed, true, "RWWWWWU", 2 + seed % 3);
            assertThat(new TreeSet<>(program.outcomes(new DepthFirst(), LIMIT)))
                    .as(program.text())
                    .isEqualTo(program.allOutcomes());
        }
    }

    @Test
    void aWeakRaceBringsBackEveryOrderOfWrites() {
        ToyProgram writers = new ToyProgram("Wx | Wx | Wx", true);
        runOnce(writers);
        search.begin();
        Bounds met = writers.run(search).bounds;
        search.weakRace();
        search.end(met);
        assertThat(writers.outcomes(search, LIMIT)).hasSizeGreaterThanOrEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({
        "Wx Rx | Wy Ry, 1",
        "Rx Ry | Ry Rx, 1",
        "Rx | Wx, 2",
        "Ux | Ux, 2",
        "Ux | Ux | Ux, 6",
        "Wx Ry | Wy Rx, 3",
        "Wx | Wx | Wx | Wx, 4"
    })
    void onlyConflictsCostAnExecution(String text, int most) {
        assertThat(new ToyProgram(text, true).outcomes(search, LIMIT)).hasSizeBetween(1, most);
    }

    @Test
    void itsEstimateIsRightWhereAllBranchesAreAlike() {
        runOnce(new ToyProgram("Rx | Wx | Ry | Wy", false));
        assertThat(search.left()).isEqualTo(3);
        assertThat(new ToyProgram("Rx | Wx | Ry | Wy", false).outcomes(search, LIMIT))
                .hasSize(3);
        assertThat(search.left()).isZero();
    }

    @Test
    void startingOverRepeatsTheWholeSearch() {
        List<String> first = DEKKER.outcomes(search, LIMIT);
        assertThat(search.isDone()).isTrue();
        search.startOver();
        assertThat(DEKKER.outcomes(search, LIMIT)).isEqualTo(first);
    }

    @Test
    void aProgramThatTakesOtherStepsAtFirstIsStillExhausted() {
        runOnce(new ToyProgram("Wy Wy Rx | Wx", true));
        ToyProgram settled = new ToyProgram("Rx | Wx", true);
        assertThat(runOnce(settled).isEmpty()).isTrue();
        assertThat(settled.outcomes(search, LIMIT)).containsOnly("[0][] x=2 y=0", "[2][] x=2 y=0");
    }

    @Test
    void aProgramThatNeverRepeatsItselfIsGivenUpAsUnsteady() {
        Bounds met = new Bounds();
        for (int execution = 0; execution < 100 && !search.isDone(); execution++) {
            assertThat(met.isEmpty()).isTrue();
            search.begin();
            search.choose(Schedule.point(0, execution, Choice.NUMBER), Choice.NUMBER, 0b11);
            search.end(met);
        }
        assertThat(search.isDone()).isTrue();
        assertThat(met.has(Bound.UNSTEADY)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void aRaceThatReachesTooFarBackIsNamedAsABound(int beyond, boolean named) {
        ToyProgram program = new ToyProgram("Rx ".repeat(Bound.EVENTS + beyond) + "| Wx", true);
        assertThat(runOnce(program).has(Bound.LONG_RACE)).isEqualTo(named);
    }
}
