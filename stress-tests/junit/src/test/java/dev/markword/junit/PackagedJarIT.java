package dev.markword.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.util.Preconditions;
import org.openjdk.jcstress.annotations.Actor;
import org.opentest4j.AssertionFailedError;

/** The jar as a user's build has it: behind their old Jackson, ASM and picocli, in a class path that is one manifest. */
class PackagedJarIT {
    @TempDir
    Path folder;

    @SuppressWarnings("serial")
    public static final class ImpatientLock extends ReentrantLock {
        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            return tryLock();
        }
    }

    /** A user's test. */
    public static final class Booted {
        public static void main(String[] args) throws InterruptedException {
            StressTests tests = args[1].equals("sample")
                    ? StressTests.ofLock(ImpatientLock.class)
                            .matching("WaitsOutItsTime")
                            .sample()
                    : StressTests.ofSuiteWith(SmallSuite.class)
                            .matching("Fails")
                            .explore();
            System.out.println(StressTestsTest.verdicts(tests.out(Path.of(args[0]))));
        }

        private Booted() {}
    }

    @Test
    @Tag("matrix")
    void aFaultyLockFailsAndItsRerunCommandWorks() throws Exception {
        String report = boot("sample");
        assertThat(report).contains("Attempts.WaitsOutItsTime=failed: ", "gave up early");
        assertThat(output(1, "sh", "-c", after("Rerun: ", report))).contains("gave up early");
    }

    @Test
    void anExploredFailureHasItsWitnessAndItsReplayCommandWorks() throws Exception {
        String report = boot("explore");
        assertThat(report).contains("SmallSuite.Fails=failed: ", "Witness of outcome 1");
        assertThat(output(1, "sh", "-c", after("Replay: ", report))).contains("Witness of outcome 1");
    }

    private String boot(String method) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return output(
                0,
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                booterJar().toString(),
                Booted.class.getName(),
                folder.toString(),
                method);
    }

    private static String after(String label, String report) {
        return report.substring(report.indexOf(label) + label.length())
                .lines()
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Path> usersClassPath() {
        Stream<Path> needed = Stream.of(
                        Booted.class,
                        StressTests.class,
                        Actor.class,
                        DynamicTest.class,
                        Preconditions.class,
                        AssertionFailedError.class)
                .map(type -> TestClassPath.homeOf(type).orElseThrow());
        return Stream.concat(
                Stream.of(new File("target/users-libraries").getAbsoluteFile().listFiles())
                        .map(File::toPath),
                needed);
    }

    private Path booterJar() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        usersClassPath().map(entry -> entry.toUri().toString()).collect(Collectors.joining(" ")));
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
