package dev.markword.runner.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CpusTest {
    @Test
    void lanesShareOutTheAllowedCpusAndKeepToTheQuota() {
        Cpus cpus = new Cpus(4, Cpus.parse("0-3,8,10-12"), false);
        assertThat(List.of(cpus.lanes(1), cpus.lanes(2), cpus.lanes(3), cpus.lanes(5)))
                .containsExactly(2, 2, 1, 1);
        assertThat(cpus.share(0, 2)).containsExactly(0, 1, 2, 3);
        assertThat(cpus.share(1, 2)).containsExactly(8, 10, 11, 12);
        assertThat(cpus.share(0, 1)).isEmpty();
    }

    @Test
    void aRunThatIsGivenFewerCpusKeepsToThem() {
        Cpus cpus = new Cpus(4, Cpus.parse("4-7"), false).atMost(2);
        assertThat(cpus.lanes(2)).isEqualTo(1);
        assertThat(cpus.share(0, 1)).containsExactly(4, 5);
    }
}
