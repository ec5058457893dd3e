package dev.markword.runner.fork;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.JvmFlags;
import dev.markword.runner.worker.Worker;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How forks are started.
 *
 * @param userFlags flags for every fork; they override the kit's tuning, and come before the flags of one fork
 * @param crashFolder where a JVM that crashes leaves its log
 * @param calledOff tells a fork that its answer is no longer wanted
 */
public record Launcher(
        Path java,
        ClassPath classPath,
        List<String> userFlags,
        KitFlags kitFlags,
        Path crashFolder,
        BooleanSupplier calledOff) {
    /** Assertions, and the JVM's default heap in place of the kit's small one. The user's flags come after them. */
    public static final List<String> FOR_PROGRAMS = List.of("-ea", "-XX:MaxRAMPercentage=25");

    private static final List<String> TUNING = List.of(
            // jcstress pads its results and its barrier with @Contended.
            "-XX:-RestrictContended",
            "-XX:-UsePerfData",
            // Otherwise each stride is compiled again inside the loop around it, on CPUs that the actors need.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,*::jcstress_stride_*",
            "-XX:CompileCommand=dontinline,*_jcstress::run_*");

    /** Small, so that a test that leaks soon says so, and that forks side by side fit a container. */
    private static final List<String> HEAP = List.of("-Xms256m", "-Xmx512m");

    private static final Pattern SIZES_HEAP = Pattern.compile("-Xm[snx].*|-XX:\\w*(HeapSize|NewSize|RAM)\\w*=.*");

    /** Finds the launcher of a JVM from its path, its home folder, or a command's name. */
    public static Path findJava(Path given) {
        Stream<Path> onPath = given.getParent() != null
                ? Stream.empty()
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .map(folder -> new File(folder, given.toString()).toPath());
        return Stream.concat(Stream.of(given, given.resolve("bin/java"), given.resolve("bin/java.exe")), onPath)
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--java " + given + " is not a JVM; give a java executable, or the folder that has bin/java"))
                .toAbsolutePath();
    }

    /**
     * Starts a fork that samples tests.
     *
     * @param cpus the CPUs to pin it to, or none
     */
    public Fork start(List<String> flags, List<Integer> cpus) throws ForkLostException {
        List<String> command = new ArrayList<>();
        if (!cpus.isEmpty()) {
            command.addAll(
                    List.of("taskset", "-c", cpus.stream().map(String::valueOf).collect(Collectors.joining(","))));
        }
        command.add(java.toString());
        command.addAll(TUNING);
        if (Stream.concat(userFlags.stream(), flags.stream()).noneMatch(SIZES_HEAP.asMatchPredicate())) {
            command.addAll(HEAP);
        }
        return start(command, flags, classPath);
    }

    /** Returns a launcher whose forks are called off on one more condition. */
    public Launcher alsoCalledOff(BooleanSupplier condition) {
        return new Launcher(
                java,
                classPath,
                userFlags,
                kitFlags,
                crashFolder,
                () -> calledOff.getAsBoolean() || condition.getAsBoolean());
    }

    /** Returns a launcher whose forks wait for no debugger. */
    public Launcher undebugged() {
        return new Launcher(
                java,
                classPath,
                userFlags.stream()
                        .filter(flag -> !JvmFlags.awaitsDebugger(flag))
                        .toList(),
                kitFlags,
                crashFolder,
                calledOff);
    }

    /** Starts a fork without the kit's tuning, which jcstress's forks would inherit, and with a folder in front. */
    public Fork startPlain(List<String> flags, Path front) throws ForkLostException {
        return start(new ArrayList<>(List.of(java.toString())), flags, new ClassPath(List.of(front)).then(classPath));
    }

    private Fork start(List<String> command, List<String> flags, ClassPath path) throws ForkLostException {
        command.add("-XX:-CreateCoredumpOnCrash");
        command.add("-XX:ErrorFile=" + crashFolder.toAbsolutePath().toString().replace("%", "%%") + File.separator
                + "hs_err_%p.log");
        command.addAll(userFlags);
        flags.forEach(flag -> command.add(kitFlags.expand(flag)));
        command.addAll(List.of("-cp", path.toString(), Worker.class.getName()));
        try {
            return new Fork(command, calledOff);
        } catch (IOException e) {
            throw new ForkLostException(
                    ForkLostException.Fate.DIED, "its JVM could not be started: " + e.getMessage(), "");
        }
    }
}
