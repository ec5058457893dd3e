package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(InExploringJvm.class)
class WeakeningTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Locks.TestAndSet | getAndSetAcquire to opaque, setRelease to opaque |",
                "Locks.Ticket | getAcquire to opaque, setRelease to opaque | getAndIncrement to acquire, getAndIncrement to release",
                "Locks.Clh | getAndSet to acquire, getAndSet to release, getAcquire to opaque, setRelease to opaque |",
                "Idioms.SoundCount | getAndAddRelease to opaque, acquireFence to none |",
                "Waiting.SoundUnpark | set to release, get to acquire, set to release, get to acquire |",
                "Waiting.OpaqueFlag | getOpaque to plain | setOpaque to plain",
                "Locks.HarnessThatOrders | |"
            })
    void tellsTheOrderingsThatATestNeedsFromTheRest(String name, String needed, String unnoticed) throws Exception {
        Class<?> test = Fixtures.named(name);
        Map<Boolean, List<String>> byNeed =
                Fixtures.explore(test, Fixtures.request(test), 100, 100).weakenings().stream()
                        .collect(Collectors.partitioningBy(
                                site -> isNeeded(test, site),
                                Collectors.mapping(
                                        site -> site.what().replaceAll(".*[.]", "") + " to " + site.to(),
                                        Collectors.toList())));
        assertThat(byNeed.get(true)).containsExactlyInAnyOrderElementsOf(items(needed));
        assertThat(byNeed.get(false)).containsExactlyInAnyOrderElementsOf(items(unnoticed));
    }

    @Test
    void theHeavyBarrierCanBeTakenAwayAndTheTokenRemembersThat() throws Exception {
        Class<?> test = Fixtures.named("Waiting.HeavyBarrier");
        Weakening barrier = Fixtures.explore(test, Fixtures.request(test), 100, 100).weakenings().stream()
                .filter(site -> site.from().equals("heavy barrier"))
                .findFirst()
                .orElseThrow();
        Result weakened = Fixtures.explore(test, Fixtures.request(test).weakened(barrier.id()), 2000, 2000);
        Result replayed = Fixtures.replay(
                test, Fixtures.failure(test, weakened).orElseThrow().getValue().token());
        assertThat(barrier.source()).matches("Waiting.java:\\d+");
        assertThat(replayed.outcomes()).extracting(Outcome::text).containsExactly("0, 0");
    }

    private static boolean isNeeded(Class<?> test, Weakening site) {
        return Tests.fails(test, Fixtures.explore(test, Fixtures.request(test).weakened(site.id()), 500, 500));
    }

    private static List<String> items(String list) {
        return list.equals("null") ? List.of() : List.of(list.split(", ", -1));
    }
}
