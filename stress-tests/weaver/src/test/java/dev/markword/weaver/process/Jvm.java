package dev.markword.weaver.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/** Compiles and runs programs in one folder, on the JDK that runs the test. */
record Jvm(Path folder) {
    static final String AGENT_JAR = System.getProperty("agent.jar");

    record Ended(int exitCode, String out, String err) {
        /** The output of a run that went well and had nothing to warn of. */
        String quietOutput() {
            assertThat(err).as(out).isEmpty();
            assertThat(exitCode).as(out).isZero();
            return out;
        }
    }

    static String agent(String options) {
        return "-javaagent:" + AGENT_JAR + "=" + options;
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    static String locationOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    /** Compiles into {@code classes}. A key is a file's name without {@code .java}. */
    void compile(Map<String, String> sources, String... flags) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-g", "-nowarn", "-proc:none", "-cp", AGENT_JAR));
        arguments.addAll(List.of("-d", folder.resolve("classes").toString()));
        arguments.addAll(List.of(flags));
        for (var source : sources.entrySet()) {
            Path file = folder.resolve("src").resolve(source.getKey() + ".java");
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        var messages = new ByteArrayOutputStream();
        int result =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(result).as("%s", messages).isZero();
    }

    Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(tool("java"), "-cp", "classes"));
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")); // for a quick start; a later flag wins
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    Ended run(String... arguments) throws IOException, InterruptedException {
        Process process = start(arguments);
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("ended in time; it wrote %s", read("out"))
                    .isTrue();
            return new Ended(process.exitValue(), read("out"), read("err"));
        } finally {
            process.destroyForcibly();
        }
    }

    /** The lines of a file with tabs, each by the titles in the first. */
    List<Map<String, String>> readTable(String file) throws IOException {
        List<String[]> lines =
                read(file).lines().map(line -> line.split("\t", -1)).toList();
        String[] titles = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, titles.length)
                        .boxed()
                        .collect(Collectors.toMap(column -> titles[column], column -> cells[column])))
                .toList();
    }

    String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}
