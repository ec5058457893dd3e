package dev.markword.explorer.progress;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
    private final Clock clock = new Clock(Limits.ofThisJvm());

    @Test
    void everyReadingIsLaterAndAnIdleThreadsBySoMuchMore() {
        long first = clock.nanoTime(0);
        long busy = clock.nanoTime(0);
        long idle = clock.nanoTime(3);
        assertThat(busy - first).isPositive().isLessThan(idle - busy);
        assertThat(clock.nanoTime(Integer.MAX_VALUE) - idle).isBetween(idle - busy, Clock.MILLISECOND);
    }

    @Test
    void itNeverGoesBack() {
        clock.advanceTo(50);
        clock.advanceTo(20);
        assertThat(clock.now()).isEqualTo(50);
    }

    @Test
    void theLongJumpComesOnceAndReachesTheNextSecondButNoLongTimeout() {
        long second = clock.epochNanos(0) / Clock.SECOND;
        clock.jump(1);
        assertThat(clock.jumps()).isEqualTo(0b111);
        clock.jump(2);
        assertThat(clock.jumps()).isEqualTo(0b011);
        assertThat(clock.epochNanos(0) / Clock.SECOND).isEqualTo(second + 1);
        assertThat(clock.isShort(clock.now())).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "1, true, true",
        "1000, true, true",
        "1002, false, true",
        "3600000, false, true",
        "3600002, false, false",
        "9223372036854775807, false, false"
    })
    void aTimeoutKeepsItsKindThoughItLosesAFewTicks(long millis, boolean isShort, boolean expires) {
        for (long nanos : new long[] {Clock.nanos(millis, 999_999), Clock.nanos(millis, 0) - 50_000}) {
            assertThat(clock.isShort(nanos)).isEqualTo(isShort);
            assertThat(clock.deadlineAfter(nanos)).isEqualTo(expires ? nanos : Clock.NEVER);
        }
    }

    @Test
    void threadsAreHeldUpForOneStallInAll() {
        clock.stallFor(600 * Clock.MILLISECOND);
        assertThat(clock.mayStallFor(400 * Clock.MILLISECOND)).isTrue();
        assertThat(clock.mayStallFor(500 * Clock.MILLISECOND)).isFalse();
        assertThat(clock.jumps()).isEqualTo(0b011);
    }

    @Test
    void aDateFarFromNowDoesNotOverflow() {
        clock.advanceTo(Clock.MILLISECOND);
        assertThat(clock.nanosUntil(Clock.MILLIS_AT_START + 5)).isEqualTo(4 * Clock.MILLISECOND);
        assertThat(clock.nanosUntil(Long.MIN_VALUE)).isZero();
        assertThat(clock.deadlineAfter(clock.nanosUntil(Long.MAX_VALUE))).isEqualTo(Clock.NEVER);
    }
}
