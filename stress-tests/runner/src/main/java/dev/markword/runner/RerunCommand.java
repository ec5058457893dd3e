package dev.markword.runner;

import dev.markword.runner.fork.Launcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the shell command that runs one test again as it ran before. */
final class RerunCommand {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+=:,./-]+");

    private final RunRequest request;

    RerunCommand(RunRequest request) {
        this.request = request;
    }

    /** Returns the command, with the flags of the mode in which the test went wrong. */
    String of(String test, List<String> modeFlags, boolean deep) {
        List<String> words = new ArrayList<>(launch());
        words.addAll(List.of("run", "-t", "^" + test.replaceAll("[.$]", "\\\\$0") + "$"));
        option(words, "--suite", request.suite.toString());
        option(words, "--lock", request.lock);
        option(words, "--class-path", request.classPath.toString());
        option(
                words,
                "--java",
                request.java == null ? "" : Launcher.findJava(request.java).toString());
        Stream.concat(request.jvmFlags.stream(), modeFlags.stream()).forEach(flag -> words.add("--jvm-arg=" + flag));
        if (deep) {
            words.add("--deep");
        }
        // A folder of its own, or the rerun would overwrite the results that it came from.
        option(words, "--out", (request.out.endsWith("rerun") ? request.out : request.out.resolve("rerun")).toString());
        return words.stream().map(RerunCommand::quote).collect(Collectors.joining(" "));
    }

    private List<String> launch() {
        String java = request.java == null
                ? Path.of(System.getProperty("java.home"), "bin", "java").toString()
                : "java";
        String kit = request.kit.toString();
        boolean runnable = request.kit.entries().size() == 1 && kit.endsWith(".jar");
        return runnable ? List.of(java, "-jar", kit) : List.of(java, "-cp", kit, "dev.markword.cli.Main");
    }

    private static void option(List<String> words, String name, String value) {
        if (!value.isEmpty()) {
            words.addAll(List.of(name, value));
        }
    }

    private static String quote(String word) {
        return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
