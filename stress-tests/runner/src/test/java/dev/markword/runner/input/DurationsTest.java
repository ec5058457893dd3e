package dev.markword.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.results.text.Figures;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({
        "500ms, 500",
        "90s, 90000",
        "5m, 300000",
        "' 5 MIN ', 300000",
        "1h30m, 5400000",
        "1.5m, 90000",
        "30d, 2592000000"
    })
    void readsWhatPeopleTypeAndWhatItPrints(String text, long millis) {
        Duration duration = Durations.parse("--budget", text);
        assertThat(duration).hasMillis(millis);
        assertThat(Durations.parse("--budget", Figures.duration(duration))).isEqualTo(duration);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "m", "-5m", "0s", "5x", "5m3", "5months", "1,5m", "31d", "99999999999999999999h"})
    void refusesByName(String text) {
        assertThatThrownBy(() -> Durations.parse("--budget", text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--budget '" + text + "'");
    }
}
