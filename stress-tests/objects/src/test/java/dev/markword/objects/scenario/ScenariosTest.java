package dev.markword.objects.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    private static final List<Scenario> DRAWN = LongStream.range(0, 500)
            .mapToObj(seed -> LargeScenarios.of(Calls.QUEUE, seed))
            .toList();

    @Test
    void theSmallestComeFirstAndEachOnce() {
        SmallScenarios small = new SmallScenarios(Calls.QUEUE);
        assertThat(racesOf(small, 2))
                .containsExactlyInAnyOrder(
                        "/offer.1/poll/", "/offer.1/take/", "/poll/poll/", "/poll/take/", "/take/take/");
        assertThat(racesOf(small, 4))
                .doesNotHaveDuplicates()
                .contains(
                        "offer.1/offer.2/take/",
                        "/offer.1/poll/take/",
                        "offer.1/poll/offer.2,poll/",
                        "/offer.1,-signal/poll,-await,poll/");
    }

    @Test
    void itSaysWhatItHasCovered() {
        SmallScenarios small = new SmallScenarios(Calls.QUEUE);
        assertThat(small.below(1)).isEmpty();
        assertThat(small.below(9)).containsExactly("every scenario of up to 2 calls");
    }

    @Test
    void largeOnesKeepToOneThreadAndCrossSizes() {
        assertThat(DRAWN)
                .allMatch(scenario -> scenario.threads().stream()
                                .filter(thread -> thread.stream()
                                        .anyMatch(call -> call.operation().equals(Calls.OFFER)))
                                .count()
                        <= 1)
                .anyMatch(scenario -> scenario.threads().size() == 3)
                .anyMatch(scenario -> scenario.calls().contains(Call.AWAIT))
                .anyMatch(scenario -> scenario.before().size() > 64);
    }

    @Test
    void aRareMethodMeetsEachCoreOneOnAnElementThatIsThere() {
        Operation remove = new Operation(
                "remove",
                List.of(Role.KNOWN),
                Operation.Effect.CHANGES,
                Operation.Use.OTHER,
                true,
                Operation.Blocking.NEVER,
                0);
        Repertoire queue = new Repertoire(List.of(Calls.OFFER, Calls.POLL, remove), 0, List.of(), List.of());
        assertThat(Duels.of(queue).stream()
                        .map(duel -> ScenarioCode.of(new Scenario(duel.before(), duel.threads(), List.of()))))
                .containsExactly("offer.1/remove.1/offer.2/", "offer.1/remove.1/poll/");
    }

    @Test
    void aCodeGivesItsScenarioBack() {
        for (Scenario scenario : DRAWN) {
            String code = ScenarioCode.of(scenario);
            assertThat(code).matches("[\\w.,/+-]{1,200}");
            assertThat(Calls.scenario(code)).isEqualTo(scenario);
        }
        assertThat(Stream.of("", "/push.1/poll/", "/offer/poll/", "/offer.x/poll/", "offer.1+99999999.1/poll/"))
                .allMatch(code ->
                        ScenarioCode.parse(code, Calls.QUEUE.operations()).isEmpty());
    }

    @Test
    void everyCallCanBeDroppedAndAHandOverGoesWhole() {
        assertThat(Simplifications.of(Calls.scenario("offer.1/offer.2,-signal/-await,poll/poll")).stream()
                        .map(ScenarioCode::of))
                .contains(
                        "/offer.2,-signal/-await,poll/poll",
                        "offer.1/-signal/-await,poll/poll",
                        "offer.1/offer.2,-signal/-await/poll",
                        "offer.1/offer.2,-signal/-await,poll/",
                        "offer.1/offer.2/poll/poll")
                .allMatch(code -> code.contains("signal") == code.contains("await"));
    }

    private static List<String> racesOf(SmallScenarios small, int size) {
        return LongStream.iterate(0, number -> small.sizeBelow(number) < size, number -> number + 1)
                .mapToObj(small::at)
                .flatMap(Optional::stream)
                .map(scenario -> ScenarioCode.of(new Scenario(scenario.before(), scenario.threads(), List.of())))
                .toList();
    }
}
