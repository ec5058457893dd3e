package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a JVM does to a lock. Each test has a JVM of its own, since most of it hurts only on first use. */
class SurvivalTest {
    /** Both kinds of outcome were met, so the sweep did reach the edge. */
    private static final String BOTH_OUTCOMES = "[1-9]\\d* returned, [1-9]\\d* threw";

    static Stream<String> otherCompilers() {
        return OverflowSweep.ALL
                ? Stream.of("-Xint", "-XX:TieredStopAtLevel=1", "-Xcomp", "-Dmarkword.fenced=true")
                : Stream.of("-Xint");
    }

    /** {@code -Xbatch} compiles with C1 and then C2, method by method, so frames of all three kinds meet. */
    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES) // for make overflow
    void aCallThatOverflowsTheStackHappensWholeOrNotAtAll() throws Exception {
        assertThat(sweepTheStack("-Xbatch")).matches(BOTH_OUTCOMES);
    }

    @Tag("matrix")
    @ParameterizedTest
    @MethodSource("otherCompilers")
    @Timeout(value = 30, unit = TimeUnit.MINUTES) // for make overflow
    void soItDoesUnder(String compiler) throws Exception {
        assertThat(sweepTheStack(compiler)).matches(BOTH_OUTCOMES);
    }

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES) // for make overflow
    void soItDoesOnVirtualThreads() throws Exception {
        assumeTrue(Actor.hasVirtualThreads(), "this JDK has no virtual threads");
        assertThat(sweepTheStack("-Dsweep.virtual=true")).matches(BOTH_OUTCOMES);
    }

    @Test
    @Tag("matrix")
    void unlockingAndSignallingNeedNoHeapAndTheRestFailsWithoutHarm() throws Exception {
        assertThat(Jvm.run(HeapSweep.class, "-Xmx6m", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:TieredStopAtLevel=1"))
                .matches(BOTH_OUTCOMES);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void pinnedThreadsOnEveryCarrierDoNotStopTheEngine(int carriers) throws Exception {
        assumeTrue(Actor.hasVirtualThreads(), "this JDK has no virtual threads");
        assertThat(Jvm.run(
                        PinnedCarriers.class,
                        "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
                        "-Djdk.virtualThreadScheduler.maxPoolSize=" + carriers))
                .isEqualTo("done");
    }

    @Test
    void underASecurityManagerTheEngineIsFenced() throws Exception {
        assumeTrue(Runtime.version().feature() < 24, "this JDK has no security manager");
        assertThat(Jvm.run(Sandbox.class, "-Djava.security.manager")).endsWith("heavy barriers: none");
    }

    @Test
    void aSecurityManagerThatComesLateLeavesABarrier() throws Exception {
        assumeTrue(Runtime.version().feature() < 24, "this JDK has no security manager");
        assertThat(Jvm.run(Sandbox.class, "-Djava.security.manager=allow", "-Dmarkword.fenced=false", "-Xmx16m"))
                .endsWith("heavy barriers: some");
    }

    private static String sweepTheStack(String flag) throws Exception {
        List<String> flags = new ArrayList<>(List.of(
                flag,
                "-Dsweep.all=" + OverflowSweep.ALL,
                "-Xss200k",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote", // the verifier would load classes that the engine must load itself
                "-XX:MaxJavaStackTraceDepth=30",
                "-XX:+UseSerialGC",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=exclude," + StackEnd.class.getName() + "::*"));
        if (flag.equals("-Xcomp")) {
            flags.add("-XX:CompileCommand=compileonly,dev.markword.*::*");
        }
        return Jvm.run(OverflowSweep.class, flags.toArray(String[]::new));
    }
}
