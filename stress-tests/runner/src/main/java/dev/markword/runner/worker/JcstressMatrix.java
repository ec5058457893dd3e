package dev.markword.runner.worker;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs jcstress's own matrix: its probes of the JVM, its list of configurations, its forks and its pinning. It is
 * driven from here and not through its main class, whose results file is unreadable until the whole run has ended. The
 * forks inherit this JVM's class path and flags.
 */
final class JcstressMatrix {
    private static final long FORK_COST_MILLIS = 900;
    private static final long SHORTEST_MILLIS = 50;

    private JcstressMatrix() {}

    static void run(long millis, int cpus, Consumer<Reply> replies) throws Exception {
        long start = System.nanoTime();
        Options options = parse(cpus);
        OSSupport.init();
        VMSupport.initFlags(options);
        VMSupport.detectAvailableVMConfigs(
                options.isSplitCompilation(), options.getJvmArgs(), options.getJvmArgsPrepend());
        Scheduler scheduler = new Scheduler(Topology.get(), options.getCPUCount());
        if (millis > 0) {
            options = fit(
                    configurations(options, scheduler), millis - Watchdog.millisSince(start), options.getCPUCount());
        }
        // One configuration of every test goes first, so that a budget that cuts the matrix short leaves none out.
        Set<String> seen = new HashSet<>();
        Map<Boolean, List<TestConfig>> isFirst = configurations(options, scheduler).stream()
                .collect(Collectors.partitioningBy(config -> seen.add(config.name)));

        Deque<TestConfig> waiting = new ArrayDeque<>(Objects.requireNonNull(isFirst.get(true)));
        waiting.addAll(Objects.requireNonNull(isFirst.get(false)));
        long longest = (long) options.getTime() * options.getIterations() + FORK_COST_MILLIS;
        while (!waiting.isEmpty() && (millis == 0 || Watchdog.millisSince(start) + 2 * longest < millis)) {
            long before = System.nanoTime();
            List<TestConfig> wave = nextWave(waiting, options.getCPUCount());
            wave.forEach(config -> replies.accept(new Reply.Forking(config.name)));
            Set<Status> ends = ConcurrentHashMap.newKeySet();
            new TestExecutor(
                            options.verbosity(),
                            result -> {
                                ends.add(result.status());
                                replies.accept(cell(result));
                            },
                            scheduler)
                    .runAll(wave);
            if (!ends.contains(Status.TIMEOUT_ERROR)) {
                longest = Math.max(longest, Watchdog.millisSince(before));
            }
        }
    }

    /** Takes as many as run side by side, so that it is known which are running. */
    private static List<TestConfig> nextWave(Deque<TestConfig> waiting, int cpus) {
        List<TestConfig> wave = new ArrayList<>(List.of(waiting.removeFirst()));
        int free = cpus - wave.get(0).threads;
        while (!waiting.isEmpty() && waiting.getFirst().threads <= free) {
            free -= waiting.getFirst().threads;
            wave.add(waiting.removeFirst());
        }
        return wave;
    }

    private static Options fit(List<TestConfig> configurations, long millis, int cpus) throws IOException {
        long cpusWanted =
                configurations.stream().mapToLong(config -> config.threads).sum();
        long each = Math.max(SHORTEST_MILLIS, millis * cpus / Math.max(1, cpusWanted) - FORK_COST_MILLIS);
        long iterations = (each + 999) / 1000;
        return parse(cpus, "-iters", Long.toString(iterations), "-time", Long.toString(each / iterations));
    }

    private static Options parse(int cpus, String... more) throws IOException {
        // jcstress refuses more CPUs than this JVM sees.
        int usable = Math.min(cpus, Runtime.getRuntime().availableProcessors());
        String[] arguments = Stream.concat(Stream.of("-c", Integer.toString(usable)), Stream.of(more))
                .toArray(String[]::new);
        Options options = new Options(arguments);
        if (!options.parse()) {
            throw new IllegalStateException("jcstress refused " + List.of(arguments));
        }
        return options;
    }

    private static List<TestConfig> configurations(Options options, Scheduler scheduler)
            throws ReflectiveOperationException {
        JCStress jcstress = new JCStress(options);
        Object classes = call(jcstress, "computeSchedulingClasses", jcstress.getTests(), scheduler);
        List<?> configurations = (List<?>) call(jcstress, "prepareRunProgram", classes, jcstress.getTests());
        return configurations.stream().map(TestConfig.class::cast).toList();
    }

    private static Object call(JCStress jcstress, String name, Object... arguments)
            throws ReflectiveOperationException {
        Method method = Stream.of(JCStress.class.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(name));
        method.setAccessible(true);
        return method.invoke(jcstress, arguments);
    }

    private static Reply.Cell cell(TestResult result) {
        TestConfig config = result.getConfig();
        Map<String, Long> outcomes = new TreeMap<>();
        result.getStateKeys().forEach(id -> outcomes.put(id, result.getCount(id)));
        Reply.End end = switch (result.status()) {
            case NORMAL -> Reply.End.SAMPLED;
            case TIMEOUT_ERROR -> Reply.End.HUNG;
            case VM_ERROR -> Reply.End.DIED;
            // The first pass found the API, so this says nothing against its samples, and nothing for them.
            case API_MISMATCH -> Reply.End.STUCK;
            default -> Reply.End.THREW;
        };
        boolean normal = result.status() == Status.NORMAL;
        String output = Stream.of(result.getMessages(), result.getVmOut(), result.getVmErr())
                .flatMap(List::stream)
                .collect(Collectors.joining("\n"));
        String reason = "jcstress reported " + result.status() + ": "
                + output.lines().findFirst().orElse("");
        long millis = (long) config.time * config.iters;
        Reply.Slice slice =
                new Reply.Slice(end, normal ? "" : reason, normal ? "" : output, outcomes, Map.of(), millis, 0, false);
        List<String> inherited = ManagementFactory.getRuntimeMXBean().getInputArguments();
        List<String> flags = config.jvmArgs.stream()
                .filter(flag -> !inherited.contains(flag))
                .toList();
        return new Reply.Cell(config.name, mode(config), flags, slice);
    }

    private static String mode(TestConfig config) {
        if (config.compileMode == CompileMode.UNIFIED) {
            return "jcstress";
        }
        return IntStream.range(0, config.threads)
                .mapToObj(actor -> CompileMode.isInt(config.compileMode, actor)
                        ? "interpreter"
                        : CompileMode.isC1(config.compileMode, actor) ? "C1" : "C2")
                .collect(Collectors.joining("/", "jcstress ", ""));
    }
}
