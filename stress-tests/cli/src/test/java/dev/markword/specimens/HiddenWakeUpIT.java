package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lost wake-ups that the next unlock makes good, so a script finds them only if it waits before it lets anyone leave. */
class HiddenWakeUpIT {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "MonitorReadWriteLock.QUITTING_WRITER_LEAVES_WAKING_TO_READERS",
                "MonitorReadWriteLock.DOWNGRADE_WAKES_ONE",
                "MonitorLock.TIMED_AWAIT_SLEEPS_ON_AFTER_AN_INTERRUPT"
            })
    void theThreadIsFoundStranded(String specimen, @TempDir Path out) throws Exception {
        String test = Specimen.FAULTY.get(specimen).foundBy();
        LockRun run = LockRun.ofSpecimen(specimen, out, "--budget=1m", "-t", test);

        assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
        assertThat(run.console()).containsPattern(test + ": (deadlock|forbidden outcome stuck in)");
    }
}
