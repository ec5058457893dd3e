package dev.markword.runner.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingTest {
    @ParameterizedTest
    @CsvSource({"20, 256", "100000, 80", "30000000, 1"})
    void stridesSettleAtWhatFitsAnEpoch(long nanosPerSample, int longestStride) {
        Pacing pacing = new Pacing(200, false);
        List<Integer> strides = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            Burst burst = pacing.next(200);
            long samples = 2L * burst.stride() * burst.strides();
            pacing.record(burst, samples, samples * nanosPerSample);
            strides.add(burst.stride());
        }
        assertThat(Collections.max(strides)).isEqualTo(longestStride);
        assertThat(strides.subList(8, 12)).contains(1);
    }
}
