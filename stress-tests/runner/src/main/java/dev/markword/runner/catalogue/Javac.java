package dev.markword.runner.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The compiler of the JVM under test, which can read any class that this JVM can run. */
record Javac(Path executable) {
    private static final long MOST_MINUTES = 10;

    static Optional<Javac> beside(Path java) throws IOException {
        Path javac = java.toRealPath()
                .resolveSibling(java.getFileName().toString().endsWith(".exe") ? "javac.exe" : "javac");
        return Files.isExecutable(javac) ? Optional.of(new Javac(javac)) : Optional.empty();
    }

    /**
     * Compiles, and returns the first error if it fails. The arguments go through a file in a folder, as a large suite has
     * more names than a command line holds.
     */
    Optional<String> run(List<String> arguments, Path folder) throws IOException, InterruptedException {
        Path file = Files.write(
                folder.resolve("arguments"),
                arguments.stream()
                        .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .toList());
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(
                        executable.toString(),
                        "-J-Dfile.encoding=UTF-8",
                        "-J-Dstderr.encoding=UTF-8",
                        "-J-Duser.language=en",
                        "-J-XX:TieredStopAtLevel=1",
                        "@" + file)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            return process.waitFor(MOST_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0
                    ? Optional.empty()
                    : Optional.of(firstError(log));
        } finally {
            process.destroyForcibly();
        }
    }

    /** Which symbol it cannot find, javac says three lines later. */
    private static String firstError(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .dropWhile(line -> !line.contains("error"))
                .map(String::strip)
                .toList();
        if (lines.isEmpty()) {
            return "it did not end well";
        }
        boolean symbol = lines.size() > 3 && lines.get(3).startsWith("symbol:");
        return lines.get(0) + (symbol ? lines.get(3).replaceFirst("symbol:\\s*", ": ") : "");
    }
}
