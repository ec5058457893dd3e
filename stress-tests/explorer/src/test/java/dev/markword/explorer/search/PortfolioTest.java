package dev.markword.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioTest {
    private static final ToyProgram SMALL = new ToyProgram("Rx | Wx", false);
    private static final ToyProgram LARGE = new ToyProgram("Ux Ux Ux | Ux Ux Ux | Ux Ux Ux", true);

    private final Portfolio portfolio = new Portfolio(1);

    private Strategy runOnce(ToyProgram program, List<Long> proposals, Bound... met) {
        Strategy strategy = portfolio.begin();
        ToyExecution execution = program.run(strategy);
        Stream.of(met).forEach(execution::meet);
        portfolio.end(execution.schedule(), execution.bounds, proposals);
        return strategy;
    }

    private List<Strategy> run(ToyProgram program, int limit, List<Long> proposals, Bound... met) {
        List<Strategy> turns = new ArrayList<>();
        while (!portfolio.isDone() && turns.size() < limit) {
            turns.add(runOnce(program, proposals, met));
        }
        return turns;
    }

    @Test
    void theSearchAndTheSamplerTakeTurns() {
        assertThat(turnsOn(new ToyProgram(String.join("| ", Collections.nCopies(3, "Ux ".repeat(6))), true), 64))
                .isEqualTo("dsssdddd" + "ssssdddd".repeat(7));
        assertThat(portfolio.hasCoveredAll()).isFalse();
    }

    @Test
    void aSearchThatIsNearItsEndGetsNearlyAllTurns() {
        assertThat(turnsOn(new ToyProgram("Ux Ux | Ux Ux | Ux Ux", true), 1000))
                .hasSizeGreaterThan(90)
                .doesNotContain("ss");
        assertThat(portfolio.hasCoveredAll()).isTrue();
    }

    private String turnsOn(ToyProgram program, int limit) {
        return run(program, limit, List.of()).stream()
                .map(turn -> turn instanceof DepthFirst ? "d" : "s")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({"TORN, 2, true", "SPINS, 1002, true", "RANDOM, 1500, false"})
    void theKindOfABoundDecidesWhenItEnds(Bound bound, int executions, boolean covered) {
        assertThat(run(SMALL, 1500, List.of(), bound)).hasSize(executions);
        assertThat(portfolio.hasCoveredAll()).isEqualTo(covered);
        assertThat(portfolio.bounds().has(bound)).isTrue();
    }

    @Test
    void ofTheBoundsThatASampleMeetsOnlyTheModelsCount() {
        run(LARGE, 16, List.of());
        assertThat(runOnce(LARGE, List.of(), Bound.SPINS, Bound.TORN, Bound.RANDOM))
                .isInstanceOf(RandomSearch.class);
        assertThat(portfolio.bounds().words()).isEqualTo(Bound.TORN.words);
    }

    @Test
    void itIsNotDoneBeforeEveryGuessHasBeenTried() {
        runOnce(SMALL, List.of(10L, 11L));
        assertThat(run(SMALL, 100, List.of()).stream().map(Strategy::guess).filter(Objects::nonNull))
                .containsExactly(new Schedule.Guess(List.of(), 0), new Schedule.Guess(List.of(), 1));
        assertThat(portfolio.isDone()).isTrue();
    }

    @Test
    void aGuessThatEveryExecutionProposesIsTriedThreeTimes() {
        assertThat(run(LARGE, 100, List.of(10L)))
                .filteredOn(turn -> turn.guess() != null)
                .hasSize(3);
    }

    @Test
    void aProgramThatKeepsChangingIsSearchedAgainAndInTheEndCalledUnsteady() {
        run(SMALL, 100, List.of());
        portfolio.startOver();
        assertThat(run(SMALL, 100, List.of())).hasSize(2);
        for (int i = 0; i < 100; i++) {
            portfolio.startOver();
        }
        run(SMALL, 100, List.of());
        assertThat(portfolio.bounds().has(Bound.UNSTEADY)).isTrue();
        assertThat(portfolio.hasCoveredAll()).isFalse();
    }
}
