package dev.markword.runner.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingTest {
    @ParameterizedTest(name = "{0} ns a sample and {1} ns a meeting: strides of up to {2}")
    @CsvSource({"20, 100, 256", "20, 4000000, 256", "1000000, 0, 40", "50000000, 0, 1"})
    void stridesSettleAtWhatTheSamplesAllow(long nanosPerSample, long nanosPerMeeting, int longestStride) {
        Pacing pacing = new Pacing(200, 2, false);
        List<Integer> strides = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            Burst burst = pacing.next(200);
            long meetings = 2L * burst.strides();
            pacing.record(
                    burst, meetings * burst.stride(), meetings * (nanosPerMeeting + burst.stride() * nanosPerSample));
            strides.add(burst.stride());
        }
        assertThat(Collections.max(strides)).isEqualTo(longestStride);
        assertThat(strides.subList(4, 8)).contains(1);
    }
}
