package dev.markword.runner.exploring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Weakening;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FewestChangesTest {
    private static List<Weakening> place(String name, String from, String... modes) {
        return Stream.of(modes)
                .map(to -> new Weakening(name + "=" + to, name, name, from, to, 0, 0, 0, "", null))
                .toList();
    }

    @Test
    void keepsOnlyWhatIsNeededInItsWeakestModeAndPrefersAModeToAField() throws InterruptedException {
        List<List<Weakening>> places = new ArrayList<>();
        places.add(place("write", "opaque", "release", "volatile"));
        places.add(place("field", "plain", "volatile"));
        IntStream.range(0, 20).forEach(other -> places.add(place("other" + other, "opaque", "volatile")));
        places.add(place("read", "opaque", "acquire", "volatile"));

        List<Weakening> changes = FewestChanges.among(places, attempt -> {
            String ids = attempt.stream().map(Weakening::id).collect(Collectors.joining(" "));
            return ids.contains("read=volatile") && (ids.contains("write=") || ids.contains("field="));
        });

        assertThat(changes).extracting(Weakening::id).containsExactly("write=release", "read=volatile");
    }
}
