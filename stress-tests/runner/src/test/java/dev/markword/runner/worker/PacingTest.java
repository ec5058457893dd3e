package dev.markword.runner.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacingTest {
    private static final long HEAP = 512 << 20;

    @ParameterizedTest(name = "{0} ns a sample and {1} ns a meeting: strides of up to {2}")
    @CsvSource({"20, 100, 256", "20, 4000000, 256", "1000000, 0, 40", "50000000, 0, 1"})
    void stridesSettleAtWhatTheSamplesAllow(long nanosPerSample, long nanosPerMeeting, int longestStride) {
        Pacing pacing = new Pacing(200, 2, false, HEAP);
        List<Integer> strides = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            Burst burst = pacing.next(200);
            long meetings = 2L * burst.strides();
            pacing.record(
                    burst,
                    meetings * burst.stride(),
                    meetings * (nanosPerMeeting + burst.stride() * nanosPerSample),
                    0);
            strides.add(burst.stride());
        }
        assertThat(Collections.max(strides)).isEqualTo(longestStride);
        assertThat(strides.subList(4, 8)).contains(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1 << 16, 1 << 20, 1 << 24})
    void theStatesOfAnEpochFitTheHeapSeveralTimes(long bytesPerState) {
        Pacing pacing = new Pacing(200, 2, false, HEAP);
        for (int i = 0; i < 20; i++) {
            Burst burst = pacing.next(200);
            long states = (long) burst.stride() * burst.strides();
            assertThat(states * bytesPerState).isLessThanOrEqualTo(HEAP / 4);
            pacing.record(burst, 2 * states, 40 * states, 2 * states * bytesPerState);
        }
    }
}
