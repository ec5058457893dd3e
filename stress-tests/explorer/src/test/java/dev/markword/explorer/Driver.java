package dev.markword.explorer;

import dev.markword.explorer.witness.Step;
import dev.markword.explorer.witness.Token;
import dev.markword.explorer.witness.Witness;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Explores classes without the command line, and prints what it finds.
 *
 * <pre>
 * java -cp CLASSES dev.markword.explorer.Driver [-Dflag]... [--seconds=N] [--show] [--all] [--guard] [--weaken] TEST...
 * </pre>
 *
 * A test is a class name, which takes in its nested classes, a jar or folder followed by a regular expression as in
 * {@code suite.jar=Lock}, or a token. The driver starts the exploring JVM itself.
 */
public final class Driver {
    private static double seconds = 2;
    private static boolean show;
    private static boolean weaken;
    private static Request base = Request.of(1);

    private Driver() {}

    public static void main(String[] arguments) throws Exception {
        if (!Boolean.getBoolean("markword.exploring")) {
            System.exit(fork(List.of(arguments)));
        }
        for (String argument : arguments) {
            if (argument.startsWith("--seconds=")) {
                seconds = Double.parseDouble(argument.substring("--seconds=".length()));
            } else if (argument.startsWith("--seed=")) {
                base = Request.of(Long.parseLong(argument.substring("--seed=".length())));
            } else if (argument.startsWith("--")) {
                show |= argument.equals("--show");
                weaken |= argument.equals("--weaken");
                base = argument.equals("--all")
                        ? base.pastFailures()
                        : argument.equals("--guard") ? base.guarding() : base;
            } else if (argument.contains(":")) {
                Class<?> test = Tests.named(Token.testName(argument));
                print(test, Fixtures.replay(test, argument), 0);
            } else {
                Tests.in(argument).forEach(Driver::explore);
            }
        }
        System.exit(0);
    }

    private static int fork(List<String> arguments) throws Exception {
        Path scratch = Files.createTempDirectory("explorer");
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
        command.addAll(Explorer.jvmFlags(scratch));
        Map<Boolean, List<String>> forJvm = arguments.stream()
                .collect(Collectors.partitioningBy(argument -> argument.matches("-[^-].*|--(add|enable)-.*")));
        command.addAll(forJvm.get(true));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Driver.class.getName()));
        command.addAll(forJvm.get(false));
        Process child = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(child::destroyForcibly));
        int status = child.waitFor();
        for (File file : scratch.toFile().listFiles()) {
            Files.delete(file.toPath());
        }
        Files.delete(scratch);
        return status;
    }

    private static void explore(Class<?> test) {
        Request request = base.forbidding(outcome -> Tests.forbids(test, outcome));
        Duration slice = Duration.ofMillis((long) (seconds * 1000));
        Exploration exploration = Explorer.open(test, request);
        long start = System.nanoTime();
        Result result = exploration.advance(slice);
        print(test, result, (System.nanoTime() - start) / 1_000_000);
        for (Weakening site : weaken ? result.weakenings() : List.<Weakening>of()) {
            Result weakened = Explorer.open(test, request.weakened(site.id())).advance(slice);
            String verdict = Tests.fails(test, weakened) ? "needed" : "unnoticed";
            System.out.printf(
                    "    %-9s %s %s: %s to %s%n", verdict, site.source(), site.what(), site.from(), site.to());
        }
    }

    private static void print(Class<?> test, Result result, long millis) {
        String status = Tests.fails(test, result) ? "FAILED" : result.obstacle() != null ? "OBSTACLE" : "passed";
        System.out.printf(
                "%s %s %s %d in %d ms %s%n",
                status,
                test.getCanonicalName(),
                result.coverage(),
                result.executions(),
                millis,
                result.outcomes().stream()
                        .map(outcome -> "[" + outcome.text() + "]" + Tests.mark(test, outcome.text()))
                        .toList());
        if (result.obstacle() != null) {
            System.out.println("    obstacle: " + result.obstacle());
        }
        if (show && !result.bounds().isEmpty()) {
            System.out.println("    bounds: " + result.bounds());
        }
        for (Outcome outcome : result.outcomes()) {
            if (!Tests.mark(test, outcome.text()).isEmpty() && (show || Tests.forbids(test, outcome.text()))) {
                print("outcome " + outcome.text(), outcome.witness());
            }
        }
        result.findings().stream()
                .filter(Finding::fails)
                .forEach(finding -> print(finding.kind() + ": " + finding.sentence(), finding.witness()));
    }

    private static void print(String title, Witness witness) {
        System.out.println("    " + title);
        if (show) {
            for (int i = 0; i < witness.steps().size(); i++) {
                Step step = witness.steps().get(i);
                String from = step.readsFrom() < 0 ? "" : " (from " + step.readsFrom() + ")";
                System.out.printf("    %3d %-12s %-28s %s%s%n", i, step.thread(), step.source(), step.text(), from);
            }
            System.out.println("      " + witness.explanation() + "\n      " + witness.token());
        }
    }
}
