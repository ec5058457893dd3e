package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Jvm.location;
import static dev.markword.Jvm.output;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.internal.safepoint.Latch;
import dev.markword.probe.IdleOwners;
import dev.markword.probe.Probe;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine as the JDK's tools see it, and on JVMs that are set up differently. */
class OperationsTest extends Cast {
    private static final String FENCE_FREE = "-Dmarkword.fenced=false";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"BIASABLE", "NEUTRAL", "INFLATED"})
    void aDeadlockIsFoundWithItsOwners(Start start) throws Exception {
        List<Lock> locks = List.of(start.newLock(this), start.newLock(this));
        List<Actor> actors = List.of(actor(), actor());
        List<Future<?>> stuck = new ArrayList<>();
        actors.get(0).run(locks.get(0)::lock);
        actors.get(1).run(locks.get(1)::lock);
        stuck.add(actors.get(0).start(locks.get(1)::lockInterruptibly));
        stuck.add(actors.get(1).start(locks.get(0)::lockInterruptibly));
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        eventually("the deadlock is found", () -> threads.findDeadlockedThreads() != null);

        assertThat(threads.getThreadInfo(threads.findDeadlockedThreads()))
                .extracting(ThreadInfo::getLockOwnerName)
                .containsExactlyInAnyOrder(
                        actors.get(0).thread().getName(), actors.get(1).thread().getName());
        if (start == Start.BIASABLE) {
            assertThat(output(
                            Jvm.HOME.resolve("bin/jstack"),
                            "" + ProcessHandle.current().pid()))
                    .contains(
                            "Found one Java-level deadlock",
                            "which is held by \"" + actors.get(0).thread().getName());
        }
        assertThat(stuck).noneMatch(Future::isDone);
    }

    @Test
    void slowPathsAreFlightRecorderEvents() throws Exception {
        Path file = folder.resolve("locks.jfr");
        try (Recording recording = new Recording()) {
            recording.start();
            MarkWordLock lock = new MarkWordLock(
                    LockClass.builder("recorded").bulkRebiasThreshold(1).build());
            actor().run(lock::lock);
            lock.identityHash();
            recording.dump(file);
        }
        Map<String, RecordedEvent> events = RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.getEventType().getName().startsWith("dev.markword."))
                .collect(Collectors.toMap(event -> event.getEventType().getName(), event -> event));
        assertThat(events.get("dev.markword.Revocation").getString("lockClass")).isEqualTo("recorded");
        assertThat(events.get("dev.markword.BulkOperation").getString("operation"))
                .isEqualTo("BULK_REBIAS");
        assertThat(events.get("dev.markword.Safepoint").getInt("threads")).isOne();
        assertThat(events.get("dev.markword.Inflation").getString("cause")).isEqualTo("HASH");
    }

    @Test
    void blockedVirtualThreadsLeaveTheirCarriersFree() throws Exception {
        assumeTrue(Actor.hasVirtualThreads(), "this JDK has no virtual threads");
        int moreThanAllCarriers = 1_000;
        MarkWordLock lock = new MarkWordLock(newClass().build());
        assertThat(lock.tryLock()).isTrue();
        for (int i = 0; i < moreThanAllCarriers; i++) {
            Actor.virtualThreads().newThread(() -> Actor.touch(lock)).start();
        }
        eventually("all queue", () -> lock.getQueueLength() == moreThanAllCarriers);
        lock.unlock();
        eventually("all get through", () -> !lock.hasQueuedThreads() && !lock.isLocked());
    }

    @Test
    void anInterruptedThreadSleepsForALatchAndStaysInterrupted() {
        Latch latch = new Latch();
        latch.acquire();
        Actor waiter = actor();
        Future<Boolean> interrupted = waiter.ask(() -> {
            Thread.currentThread().interrupt();
            latch.acquire();
            return Thread.interrupted();
        });
        eventually("it sleeps", () -> waiter.thread().getState() == Thread.State.TIMED_WAITING);
        latch.release();
        assertThat(Actor.result(interrupted)).isTrue();
    }

    @Test
    void itRunsOnAnImageOfJavaBaseAlone() throws Exception {
        Path image = folder.resolve("image");
        String[] link = {
            "--module-path", location(MarkWordLock.class), "--add-modules", "dev.markword", "--output", image.toString()
        };
        assertThat(ToolProvider.findFirst("jlink").orElseThrow().run(System.out, System.err, link))
                .isZero();
        Path java = image.resolve("bin/java");
        assertThat(output(java, "--list-modules").lines().map(line -> line.replaceAll("@.*", "")))
                .containsExactly("dev.markword", "java.base");
        assertThat(output(java, FENCE_FREE, "-cp", location(Probe.class), Probe.class.getName()))
                .isEqualTo("1 barrier");
    }

    /** On JDK 17 the engine asks for one stack trace, and counts on that to stop the other owners too. */
    @Test
    void manyIdleOwnersAreStoppedByOneSafepoint() throws Exception {
        assertThat(Jvm.run(IdleOwners.class, FENCE_FREE, "-Xlog:safepoint"))
                .containsOnlyOnce("Safepoint \"ThreadDump\"");
    }

    @Test
    void theFencedModeNeedsNoBarrier() throws Exception {
        assertThat(probe("-Dmarkword.fenced=true")).isEqualTo("0 barrier");
    }

    @Test
    void anotherProcessorIsFencedUnlessTheUserOptsOut() throws Exception {
        assertThat(probe("-Dos.arch=aarch64")).isEqualTo("0 barrier");
        assertThat(probe("-Dos.arch=aarch64", FENCE_FREE)).isEqualTo("1 barrier");
    }

    @Test
    void noEventClassIsLoadedWhileNothingRecords() throws Exception {
        assertThat(probe("-verbose:class")).contains("dev.markword.Revocation ").doesNotContain("jdk.jfr.Event ");
    }

    @Test
    void membarrierIsUsedOnlyWithNativeAccessAndNeverWarns() throws Exception {
        assertThat(probe(FENCE_FREE, "-Dask=true")).isEqualTo("1 barrier, membarrier: false");
        assumeTrue(Runtime.version().feature() >= 22, "java.lang.foreign needs JDK 22");
        assumeTrue(System.getProperty("os.name").equals("Linux"), "membarrier is Linux's");
        assertThat(probe(FENCE_FREE, "-Dask=true", "--enable-native-access=ALL-UNNAMED"))
                .isEqualTo("1 barrier, membarrier: true");
    }

    private static String probe(String... flags) throws Exception {
        return Jvm.run(Probe.class, flags);
    }
}
