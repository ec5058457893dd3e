package dev.markword.runner.request;

import dev.markword.results.Method;
import dev.markword.runner.input.NameFilter;
import dev.markword.runner.input.Quoting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the shell command that runs one test again as it ran before. */
public final class RerunCommand {
    private final RunSettings settings;

    public RerunCommand(RunSettings settings) {
        this.settings = settings;
    }

    /**
     * Returns the command.
     *
     * @param modeFlags those of the mode in which the test went wrong
     * @param options more options of the command
     */
    public String of(Method method, String test, List<String> modeFlags, List<String> options) {
        List<String> words =
                new ArrayList<>(List.of(method.samples() ? "run" : "explore", "-t", NameFilter.exactly(test)));
        boolean exploresByDefault =
                !settings.lock().isEmpty() || settings.programs().object() != null;
        if (method.samples() && method.explores() != exploresByDefault) {
            words.add(method.explores() ? "--explore" : "--no-explore");
        }
        option(words, "-c", settings.cpus() == 0 ? "" : String.valueOf(settings.cpus()));
        words.addAll(options);
        return command(words, modeFlags);
    }

    /** Returns the command that repeats one explored execution, in a JVM with the flags that its test asked for. */
    public String replay(String token, List<String> forkFlags) {
        return command(List.of("explore", "--replay", token), forkFlags);
    }

    private String command(List<String> start, List<String> flags) {
        List<String> words = new ArrayList<>(launch());
        words.addAll(start);
        addSubject(words);
        flags.stream()
                .filter(flag -> !settings.jvmFlags().contains(flag))
                .forEach(flag -> words.add("--jvm-arg=" + flag));
        // A folder of its own, or the rerun would overwrite the results that it came from.
        Path out = settings.out();
        option(words, "--out", (out.endsWith("rerun") ? out : out.resolve("rerun")).toString());
        return Quoting.ofThisSystem().line(words);
    }

    private void addSubject(List<String> words) {
        option(words, "--suite", settings.suite().toString());
        words.addAll(settings.programs().words());
        option(words, "--lock", settings.lock());
        option(words, "--class-path", settings.classPath().toString());
        option(
                words,
                "--java",
                settings.java() == null ? "" : settings.findJava().toString());
        for (String flag : settings.jvmFlags()) {
            if (flag.startsWith(RunRequest.PERMITS_FLAG) && !settings.lock().isEmpty()) {
                option(words, "--permits", flag.substring(RunRequest.PERMITS_FLAG.length()));
            } else {
                words.addAll(ExplorerOption.wordsFor(flag).orElse(List.of("--jvm-arg=" + flag)));
            }
        }
    }

    private List<String> launch() {
        String java = settings.java() == null
                ? Path.of(System.getProperty("java.home"), "bin", "java").toString()
                : "java";
        String kit = settings.kit().toString();
        boolean runnable = settings.kit().entries().size() == 1
                && kit.endsWith(".jar")
                && settings.mainClass().equals(RunRequest.COMMAND_LINE);
        return runnable ? List.of(java, "-jar", kit) : List.of(java, "-cp", kit, settings.mainClass());
    }

    private static void option(List<String> words, String name, String value) {
        if (!value.isEmpty()) {
            words.addAll(List.of(name, value));
        }
    }
}
