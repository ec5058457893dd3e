package dev.markword.weaver.underagent;

import static dev.markword.weaver.underagent.Threads.assertExclusive;
import static dev.markword.weaver.underagent.Threads.blockOn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.markword.weaver.Monitors;
import dev.markword.weaver.Shapes;
import dev.markword.weaver.underagent.Threads.Section;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.example.woven.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;

/** Old, odd and huge class files. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShapesIT {
    private static final String OUTSIDE = "org.example.outside.Shape";
    private static final String INCLUDED = "org.example.woven.Shape";

    @Test
    void aBlockThatIsLeftThroughASubroutine() throws Exception {
        assertLocksAndReleases(new Isolated().define(Shapes.subroutine(OUTSIDE)));
    }

    /** Two copies; one copy; past the reach of a short jump; room for the unpaired form alone. */
    @ParameterizedTest
    @ValueSource(ints = {0, 6000, 40_000, Shapes.LONGEST_METHOD - Shapes.BLOCK - 9})
    void aBlockOfAnyLength(int padding) throws Exception {
        assertLocksAndReleases(new Isolated().define(Shapes.block(OUTSIDE, padding)));
    }

    @Test
    void aBlockWhoseLocalIsClearedBeforeItsExit() throws Exception {
        assertLocksAndReleases(new Isolated().define(Shapes.clearedLocal(OUTSIDE)));
    }

    @ParameterizedTest
    @CsvSource({"a, true", "markword$lock, false"})
    void twoFieldsOfOneName(String field, boolean onTheEngine) throws Exception {
        Class<?> type = new Isolated().define(Shapes.twoFields(INCLUDED, field));
        type.getMethod("workOnANewOne").invoke(null);
        Object object = type.getConstructor().newInstance();
        assertExclusive(section(type, object, null), blockOn(object));
        assertThat(Monitors.lockOf(object).isPresent()).isEqualTo(onTheEngine);
        assertThat(type.getDeclaredFields()).hasSize(2);
    }

    @Test
    void monitorsThatOverlap() throws Exception {
        Class<?> type = new Isolated().define(Shapes.overlapping(OUTSIDE));
        for (Object object : List.of(new Box(), new Object())) {
            for (Object other : List.of(new Box(), new Object())) {
                assertExclusive(section(type, object, other), blockOn(object));
                section(type, object, other).run(() -> Threads.assertFree(other));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {Opcodes.V1_1, Opcodes.V1_5, Opcodes.V1_6, Opcodes.V17})
    void aStaticMethodOfAnyVersion(int version) throws Exception {
        Class<?> type = new Isolated().define(Shapes.staticMethod(INCLUDED, version, 0));
        assertExclusive(section(type, null, null), blockOn(type));
        assertThat(Monitors.lockOf(type)).isPresent();
    }

    @Test
    void aMethodWithNoRoomLeavesItsClassAsItIs() throws Exception {
        Class<?> type = new Isolated().define(Shapes.staticMethod(INCLUDED, Opcodes.V17, Shapes.LONGEST_METHOD - 7));
        assertExclusive(section(type, null, null), blockOn(type));
        assertThat(Modifier.isSynchronized(run(type).getModifiers())).isTrue();
        assertThat(Monitors.lockOf(type.getConstructor().newInstance())).isEmpty();
    }

    private static void assertLocksAndReleases(Class<?> type) throws Exception {
        for (Object object : List.of(new Box(), new Object())) {
            assertExclusive(section(type, object, null), blockOn(object));
            Runnable failing = () -> {
                throw new ArithmeticException();
            };
            assertThatThrownBy(() -> run(type).invoke(null, object, failing, null))
                    .hasCauseInstanceOf(ArithmeticException.class);
            Threads.assertFree(object);
        }
    }

    private static Section section(Class<?> type, Object object, Object other) {
        return inside -> {
            Throwable[] thrown = new Throwable[1];
            run(type).invoke(null, object, (Runnable) () -> thrown[0] = catchThrowable(inside::run), other);
            assertThat(thrown[0]).isNull();
        };
    }

    private static Method run(Class<?> type) throws NoSuchMethodException {
        return type.getMethod("run", Object.class, Runnable.class, Object.class);
    }
}
