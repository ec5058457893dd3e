package dev.markword.internal.safepoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FencingTest {
    @ParameterizedTest
    @CsvSource({
        ", OpenJDK 64-Bit Server VM, false",
        ", Java HotSpot(TM) 64-Bit Server VM, false",
        "FALSE, OpenJDK 64-Bit Server VM, false",
        "true, OpenJDK 64-Bit Server VM, true",
        "'', OpenJDK 64-Bit Server VM, true",
        "yes, OpenJDK 64-Bit Server VM, true",
        ", Eclipse OpenJ9 VM, true",
        ", Substrate VM, true",
        "false, Eclipse OpenJ9 VM, true"
    })
    void onlyHotSpotGoesWithoutTheFence(String property, String vm, boolean fenced) {
        assertThat(Fencing.choose(property, vm, "25.0.3+9")).isEqualTo(fenced);
        assertThat(Fencing.choose(property, vm, "25+37-jvmci-b01")).isTrue();
    }
}
