import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Everyday {
    int count = -1;

    @BeforeEach
    void reset() {
        count = 0;
    }

    @AfterEach
    void wasReset() {
        assertTrue(count >= 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void counts(boolean inTurn) throws InterruptedException {
        Thread other = new Thread(() -> count++);
        other.start();
        if (inTurn) {
            other.join();
        }
        count++;
        other.join();
        assertEquals(2, count);
    }

    @RepeatedTest(50)
    @Timeout(value = 1, unit = java.util.concurrent.TimeUnit.NANOSECONDS)
    void joins() throws InterruptedException {
        Thread other = new Thread(() -> count++);
        other.start();
        other.join();
        assertEquals(1, count);
    }

    @Test
    @Disabled("not today")
    void disabled() {
        throw new AssertionError();
    }

    @Test
    void assumes() {
        assumeTrue(count > 0, "no count");
    }

    @Nested
    class Inner {
        @Test
        void alone(@TempDir Path folder) {
            assertTrue(Files.isDirectory(folder));
            assertEquals(0, RandomGenerator.getDefault().nextInt(1));
        }
    }
}
