package dev.markword.specimens.objects;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JVM that has worked on a specimen. Its exit code is -1 if it was stopped. */
record Run(int exitCode, String console, double seconds) {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** Starts the jar of {@code make dist}, as a user would. */
    static Run ofKit(String command, String specimen, String... options) throws IOException, InterruptedException {
        String libraries = Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
                .filter(entry ->
                        new File(entry).getName().matches("test-classes|(guava|failureaccess|caffeine|jctools)-.*"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> words = new ArrayList<>(List.of(JAVA, "-jar", "../../target/dist/markword.jar", command));
        words.addAll(List.of("--object", Specimen.class.getName(), "--class-path", libraries, "--fail-fast"));
        words.addAll(List.of("--jvm-arg=-Dspecimen=" + specimen, "--out", "target/specimens/" + specimen));
        words.addAll(Specimen.options(specimen));
        words.addAll(List.of(options));
        return of(words, specimen, 300);
    }

    static Run ofLincheck(String specimen, List<String> settings, double mostSeconds)
            throws IOException, InterruptedException {
        List<String> words =
                new ArrayList<>(List.of(JAVA, "-Dspecimen=" + specimen, "-cp", CLASS_PATH, Linchecked.class.getName()));
        words.addAll(settings);
        return of(words, specimen + ".lincheck", mostSeconds);
    }

    private static Run of(List<String> command, String name, double mostSeconds)
            throws IOException, InterruptedException {
        Path log = Files.createDirectories(Path.of("target", "specimens")).resolve(name + ".txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = process.waitFor((long) (1000 * mostSeconds), TimeUnit.MILLISECONDS);
        double seconds = (System.nanoTime() - start) / 1e9;
        int exitCode = process.destroyForcibly().waitFor();
        return new Run(ended ? exitCode : -1, Files.readString(log), seconds);
    }

    String lastLine() {
        return console.lines().reduce("", (earlier, later) -> later);
    }
}
