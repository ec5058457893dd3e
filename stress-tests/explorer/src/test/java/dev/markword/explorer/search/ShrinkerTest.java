package dev.markword.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShrinkerTest {
    private static final List<Schedule.Departure> TWENTY = IntStream.range(0, 20)
            .mapToObj(step -> new Schedule.Departure(Schedule.point(0, step, Choice.THREAD), 1))
            .toList();
    private static final Schedule LONG = new Schedule(7, 400, TWENTY);

    private static Schedule shrink(Predicate<Schedule> fails) {
        return Shrinker.shrink(LONG, tried -> Optional.of(tried).filter(fails), () -> true);
    }

    @Test
    void justTheDeparturesThatTheFailureNeedsAreLeft() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100; i++) {
            List<Schedule.Departure> needed =
                    TWENTY.stream().filter(unused -> random.nextInt(5) == 0).toList();
            assertThat(shrink(tried -> tried.departures().containsAll(needed)))
                    .isEqualTo(new Schedule(7, Bound.IDLE_TURNS, needed));
        }
    }

    @Test
    void aPatienceThatTheFailureNeedsIsKept() {
        assertThat(shrink(tried -> tried.patience() == 400)).isEqualTo(new Schedule(7, 400, List.of()));
    }

    @Test
    void aSwitchAndTheSwitchBackGoTogether() {
        assertThat(shrink(tried -> tried.departures().size() % 2 == 0).departures())
                .isEmpty();
    }

    @Test
    void anAttemptThatTurnsOutMoreIntricateIsRefused() {
        Schedule brief = new Schedule(7, Bound.IDLE_TURNS, TWENTY.subList(0, 3));
        assertThat(Shrinker.shrink(brief, unused -> Optional.of(LONG), () -> true))
                .isEqualTo(brief);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void itStopsWhenItIsToldTo(int allowed) {
        List<Schedule> attempts = new ArrayList<>();
        Function<Schedule, Optional<Schedule>> passes = tried -> {
            attempts.add(tried);
            return Optional.empty();
        };
        assertThat(Shrinker.shrink(LONG, passes, () -> attempts.size() < allowed))
                .isEqualTo(LONG);
        assertThat(attempts).hasSize(allowed);
    }
}
