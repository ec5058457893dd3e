package dev.markword.internal.safepoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.internal.safepoint.Fencing.Platform;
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
        ", OpenJDK 64-Bit Zero VM, true",
        ", Eclipse OpenJ9 VM, true",
        ", Substrate VM, true",
        "false, Eclipse OpenJ9 VM, true"
    })
    void onlyHotSpotGoesWithoutTheFence(String property, String vm, boolean fenced) {
        assertThat(Fencing.choose(property, new Platform(vm, "25.0.3+9", "amd64", false)))
                .isEqualTo(fenced);
        assertThat(Fencing.choose(property, new Platform(vm, "25+37-jvmci-b01", "amd64", false)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "amd64, false, false",
        "x86_64, false, false",
        "amd64, true, true",
        "x86, false, true",
        "aarch64, false, true",
        "riscv64, false, true",
        "ppc64le, false, true",
        "s390x, false, true",
        "'', false, true"
    })
    void onlyAnUnguardedX86GoesWithoutItUnasked(String architecture, boolean guarded, boolean fenced) {
        Platform platform = new Platform("OpenJDK 64-Bit Server VM", "17.0.9+9", architecture, guarded);
        assertThat(Fencing.choose(null, platform)).isEqualTo(fenced);
        assertThat(Fencing.choose("false", platform)).isFalse();
        assertThat(Fencing.choose("true", platform)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, 4.18.0-553.el8, 324",
        "Linux, aarch64, 5.10.0, 283",
        "Linux, riscv64, 5.15.0, 0",
        "Linux, riscv64, 6.8.12-generic, 0",
        "Linux, riscv64, 6.9, 283",
        "Linux, riscv64, 6.10.0-rc1, 283",
        "Linux, riscv64, 7.0.1, 283",
        "Linux, riscv64, unknown, 0",
        "Linux, ppc64le, 6.12.0, 0",
        "FreeBSD, amd64, 14.1, 0"
    })
    void membarrierIsCalledOnlyWhereTheKernelMakesItABarrier(
            String system, String architecture, String release, long number) {
        assertThat(Membarrier.syscallNumber(system, architecture, release)).isEqualTo(number);
    }
}
