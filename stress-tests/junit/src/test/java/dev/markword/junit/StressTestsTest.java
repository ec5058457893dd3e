package dev.markword.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class StressTestsTest {
    @TempDir
    Path folder;

    public static final class StampedWriteLocks implements Supplier<Lock> {
        @Override
        public Lock get() {
            return new StampedLock().asWriteLock();
        }
    }

    @SuppressWarnings("serial")
    public static final class ImpatientLock extends ReentrantLock {
        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            return tryLock();
        }
    }

    /** A user's test, in a JVM whose class path is one jar with nothing but a manifest. */
    public static final class Booted {
        public static void main(String[] args) throws InterruptedException {
            System.out.println(verdicts(StressTests.ofLock(ImpatientLock.class)
                    .matching("WaitsOutItsTime")
                    .out(Path.of(args[0]))));
        }

        private Booted() {}
    }

    @Test
    void eachTestOfASuiteGetsItsOwnVerdict() throws InterruptedException {
        Map<String, String> verdicts = verdicts(StressTests.ofSuiteWith(SmallSuite.class)
                .budget(budget())
                .jvmFlags("-Danswer=7")
                .out(folder));

        assertThat(verdicts).hasSize(3);
        assertThat(verdicts.get("dev.markword.junit.SmallSuite.Passes")).isEqualTo("passed");
        assertThat(verdicts.get("dev.markword.junit.SmallSuite.Fails")).contains("failed: ", "One is not allowed.");
        assertThat(verdicts.get("dev.markword.junit.SmallSuite.ProvesNothing"))
                .contains("failed: ", "inconclusive", "nowhere");
        assertThat(folder.resolve("results.json")).exists();
    }

    @Test
    void whatALockDoesNotOfferIsAbortedWithTheReason() throws InterruptedException {
        Map<String, String> verdicts = verdicts(StressTests.ofLockSupplier(StampedWriteLocks.class)
                .matching("StrayUnpark|SignalAllWakesAll")
                .budget(budget())
                .out(folder));

        assertThat(verdicts).hasSize(2).containsEntry("Exclusion.StrayUnpark", "passed");
        assertThat(verdicts.get("Signals.SignalAllWakesAll")).startsWith("aborted: the lock offers no Conditions");
    }

    @Test
    void aFaultyLockFailsUnderAManifestOnlyClassPathAndItsRerunCommandWorks() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String report = output(0, java, "-cp", booterJar().toString(), Booted.class.getName(), folder.toString());
        assertThat(report).contains("Attempts.WaitsOutItsTime=failed: ", "gave up early", "Rerun: ");

        String rerun = report.substring(report.indexOf("Rerun: ") + "Rerun: ".length())
                .lines()
                .findFirst()
                .orElseThrow();
        assertThat(output(1, "sh", "-c", rerun)).contains("gave up early");
    }

    @Test
    void theClassPathOfAnIsolatedLoaderIsFound() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("with space"));
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader isolated =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
            Thread.currentThread().setContextClassLoader(isolated);
            assertThat(TestClassPath.entries()).first().isEqualTo(classes);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void badInputFailsTheFactory() {
        assertThatThrownBy(() -> StressTests.ofLock(ReentrantLock.class)
                        .matching("NoSuchTest")
                        .out(folder)
                        .run())
                .hasMessageContaining("NoSuchTest");
        assertThatThrownBy(() -> StressTests.ofSuite(folder).out(folder).run()).hasMessageContaining("TestList");
        assertThatThrownBy(() -> StressTests.ofSuiteWith(String.class)).hasMessageContaining("java.lang.String");
    }

    /** Stretches the budget by the load, but only so far: a run uses all of it, and the load average lags. */
    private static Duration budget() {
        OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
        double load = system.getSystemLoadAverage() / system.getAvailableProcessors();
        return Duration.ofSeconds(Math.round(9 * Math.min(3, Math.max(1, load))));
    }

    private static Map<String, String> verdicts(StressTests tests) throws InterruptedException {
        Map<String, String> verdicts = new TreeMap<>();
        tests.run().forEach(test -> verdicts.put(test.getDisplayName(), verdict(test)));
        return verdicts;
    }

    private static String verdict(DynamicTest test) {
        try {
            test.getExecutable().execute();
            return "passed";
        } catch (TestAbortedException e) {
            return "aborted: " + e.getMessage();
        } catch (Throwable e) {
            return "failed: " + e.getMessage();
        }
    }

    private Path booterJar() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        Path jar = folder.resolve("booter.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }

    private String output(int exitCode, String... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        String output = Files.readString(log);
        assertThat(process.exitValue()).as(output).isEqualTo(exitCode);
        return output;
    }
}
