package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.witness.Witness;
import dev.markword.fixtures.Builders;
import dev.markword.fixtures.Fails;
import dev.markword.fixtures.Gives;
import dev.markword.fixtures.Idioms;
import dev.markword.fixtures.Library;
import dev.markword.fixtures.Locks;
import dev.markword.fixtures.Obstacles;
import dev.markword.fixtures.Obstructed;
import dev.markword.fixtures.Reaching;
import dev.markword.fixtures.Reductions;
import dev.markword.fixtures.Waiting;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(InExploringJvm.class)
class FixturesTest {
    static Stream<String> sound() {
        return fixtures(test -> !test.isAnnotationPresent(Fails.class) && !test.isAnnotationPresent(Obstructed.class));
    }

    static Stream<String> faulty() {
        return fixtures(test -> test.isAnnotationPresent(Fails.class));
    }

    static Stream<String> obstructed() {
        return fixtures(test -> test.isAnnotationPresent(Obstructed.class));
    }

    private static Stream<String> fixtures(Predicate<Class<?>> wanted) {
        return Stream.of(
                        Idioms.class,
                        Reaching.class,
                        Waiting.class,
                        Library.class,
                        Locks.class,
                        Reductions.class,
                        Builders.class,
                        Obstacles.class)
                .flatMap(family -> Tests.nestedIn(family).stream())
                .filter(wanted)
                .map(test -> test.getEnclosingClass().getSimpleName() + "." + test.getSimpleName());
    }

    @ParameterizedTest
    @MethodSource("sound")
    void aSoundTestGivesItsOutcomesAndNoOther(String name) throws Exception {
        Class<?> test = Fixtures.named(name);
        Result result = Fixtures.explore(test, Fixtures.request(test), 100, 5000);
        assertThat(Fixtures.failure(test, result)).isEmpty();
        assertThat(result.obstacle()).isNull();
        assertThat(result.outcomes())
                .extracting(Outcome::text)
                .containsExactlyInAnyOrder(test.getAnnotation(Gives.class).value());
    }

    @ParameterizedTest
    @MethodSource("faulty")
    void aFaultyTestFailsWithAShortWitness(String name) throws Exception {
        Class<?> test = Fixtures.named(name);
        Result result = Fixtures.explore(test);
        assertThat(result.obstacle()).isNull();
        var failure = Fixtures.failure(test, result).orElseThrow();
        Witness witness = failure.getValue();
        assertThat(failure.getKey() + witness.steps() + witness.explanation())
                .containsPattern(test.getAnnotation(Fails.class).value());
        assertThat(witness.steps()).hasSizeLessThan(30);
    }

    @ParameterizedTest
    @MethodSource("obstructed")
    void whatCannotBeControlledIsAnObstacleAndNoFailure(String name) throws Exception {
        Class<?> test = Fixtures.named(name);
        Result result = Fixtures.explore(test, Request.of(1).guarding(), 5000, 5000);
        assertThat(result.obstacle())
                .containsPattern(test.getAnnotation(Obstructed.class).value());
        assertThat(result.findings()).noneMatch(Finding::fails);
        assertThat(result.coverage()).isEqualTo(Coverage.SAMPLED);
        assertThat(Explorer.isSpoilt()).isFalse();
    }
}
