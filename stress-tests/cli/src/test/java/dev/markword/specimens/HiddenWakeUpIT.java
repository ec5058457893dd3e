package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lost wake-up that the next unlock makes good, so a script finds it only if it waits before it lets anyone leave. */
class HiddenWakeUpIT {
    @Test
    void readersThatAQuittingWriterLeftAreFoundStranded(@TempDir Path out) throws Exception {
        String specimen = "MonitorReadWriteLock.QUITTING_WRITER_LEAVES_WAKING_TO_READERS";
        String test = Specimen.FAULTY.get(specimen).foundBy();
        LockRun run = LockRun.ofSpecimen(specimen, out, "-t", test);

        assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
        assertThat(run.console()).containsPattern(test + ": (deadlock|forbidden outcome stuck in)");
    }
}
