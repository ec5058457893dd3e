package dev.markword.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GradingTest {
    private static final Declaration PATTERN = new Declaration("1, .*", Expectation.FORBIDDEN, "pattern");
    private static final Declaration LITERAL = new Declaration("1, 1", Expectation.ACCEPTABLE, "literal");
    private static final Declaration DEFAULT = new Declaration("", Expectation.ACCEPTABLE_INTERESTING, "default");

    @Test
    void theSameTextBeatsAPatternWhichBeatsTheDefault() {
        List<Outcome> rows =
                Grading.table(List.of(DEFAULT, PATTERN, LITERAL), Map.of("0, 0", 1L, "1, 0", 2L, "1, 1", 3L));
        assertThat(rows).extracting(Outcome::description).containsExactly("default", "pattern", "literal");
    }

    @Test
    void withoutADefaultAnUndeclaredOutcomeIsAViolation() {
        List<Outcome> rows = Grading.table(List.of(LITERAL), Map.of("1, 10", 1L));
        assertThat(rows).filteredOn(Outcome::violation).extracting(Outcome::id).containsExactly("1, 10");
        assertThat(rows).contains(new Outcome("1, 1", 0, Expectation.ACCEPTABLE, "literal"));
    }
}
