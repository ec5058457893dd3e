package dev.markword.explorer.progress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Observer;
import dev.markword.explorer.search.Bound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HabitTest {
    private static final int SITE = 1;

    private final Memory memory = new Memory();
    private final Observer reader = new Observer(0);
    private final Location flag = new Location();
    private final Pace pace = new Pace(Bound.IDLE_TURNS);
    private final Habit habit = new Habit();
    private int turns;

    private void read(Mode mode, boolean stale) {
        habit.read(memory.read(reader, flag, 0, mode), stale, SITE, mode, reader, pace);
    }

    private void spin(int times, Mode mode) {
        for (int i = 0; i < times; i++) {
            read(mode, true);
            pace.turn(new Turn(++turns, false, false), 0);
        }
    }

    private Habit.Next next(Mode mode) {
        return habit.next(SITE, mode, reader, pace);
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "OPAQUE"})
    void straightCodeSeesTheLatestValueAfterAFewOldOnes(Mode mode) {
        for (int i = 0; i < Bound.STALE_IN_A_ROW; i++) {
            assertThat(next(mode)).isEqualTo(Habit.Next.ANY);
            read(mode, true);
        }
        assertThat(next(mode)).isEqualTo(Habit.Next.LATEST);
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, SAME", "OPAQUE, LATEST", "ACQUIRE, LATEST"})
    void onlyAPlainReadIsTakenOutOfItsLoop(Mode mode, Habit.Next third) {
        spin(1, mode);
        assertThat(next(mode)).isEqualTo(Habit.Next.ANY);
        spin(1, mode);
        assertThat(next(mode)).isEqualTo(third);
    }

    @Test
    void aFenceKeepsAPlainReadInItsLoop() {
        spin(2, Mode.PLAIN);
        memory.fence(reader, Mode.ACQUIRE);
        assertThat(next(Mode.PLAIN)).isEqualTo(Habit.Next.LATEST);
    }

    /** Plain reads may go backwards, so they could otherwise swing between two values for ever. */
    @ParameterizedTest
    @CsvSource({"PLAIN, LATEST", "OPAQUE, ANY"})
    void theLatestValueAllowsOldOnesAgainUnlessTheReadIsPlain(Mode mode, Habit.Next after) {
        for (int i = 0; i < Bound.STALE_IN_A_ROW; i++) {
            read(mode, true);
        }
        read(mode, false);
        assertThat(next(mode)).isEqualTo(after);
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, true", "OPAQUE, false"})
    void aLoopOnAHoistedReadIsEndlessAfterManyTurns(Mode mode, boolean endless) {
        spin(900, mode);
        assertThat(pace.isEndlessByHoisting()).isFalse();
        spin(200, mode);
        assertThat(pace.isEndlessByHoisting()).isEqualTo(endless);
    }
}
