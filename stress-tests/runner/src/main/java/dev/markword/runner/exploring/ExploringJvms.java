package dev.markword.runner.exploring;

import dev.markword.explorer.Explorer;
import dev.markword.runner.fork.Cpus;
import dev.markword.runner.fork.Fork;
import dev.markword.runner.fork.ForkLostException;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.input.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the JVMs that explore. The first can be started ahead, as it takes longer than the checks that come before a run. */
public final class ExploringJvms implements AutoCloseable {
    private final Launcher launcher;
    private final Supplier<List<String>> explorerFlags;
    private @Nullable List<String> flags;
    private @Nullable Early early;

    /** A JVM with no flags of a test, and what calls it off once it has a user. */
    private record Early(Fork fork, List<Integer> cpus, AtomicReference<BooleanSupplier> calledOff) {}

    /** Starts none yet. The scratch folder must outlive them. */
    public ExploringJvms(Launcher launcher, Scratch scratch, List<String> userFlags) {
        this.launcher = launcher;
        this.explorerFlags = () -> flags(scratch, userFlags);
    }

    static List<String> flags(Scratch scratch, List<String> users) {
        List<String> flags = new ArrayList<>(Explorer.jvmFlags(scratch.folder("explorer")));
        flags.addAll(processorCounts(users));
        if (users.stream().noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"))) {
            flags.add("-XX:+UseSerialGC");
        }
        return flags;
    }

    /** The explorer's flags come after these, so a count of processors among them has to be given again to win. */
    static List<String> processorCounts(List<String> flags) {
        return flags.stream()
                .filter(flag -> flag.startsWith("-XX:ActiveProcessorCount="))
                .toList();
    }

    /** Starts that of the first lane. */
    public synchronized void startAhead(Cpus cpus) {
        AtomicReference<BooleanSupplier> calledOff = new AtomicReference<>(() -> false);
        List<Integer> own = cpus.share(0, cpus.count());
        try {
            early = new Early(
                    start(
                            List.of(),
                            own,
                            () -> Objects.requireNonNull(calledOff.get()).getAsBoolean()),
                    own,
                    calledOff);
        } catch (ForkLostException e) {
            // The checks will say why.
        }
    }

    /** Returns a JVM, which the caller must close. */
    synchronized Fork start(List<String> testFlags, List<Integer> cpus, BooleanSupplier calledOff)
            throws ForkLostException {
        Early ready = early;
        if (ready != null && testFlags.isEmpty() && ready.cpus.equals(cpus)) {
            early = null;
            ready.calledOff.set(calledOff);
            return ready.fork;
        }
        if (flags == null) {
            flags = explorerFlags.get();
        }
        return launcher.alsoCalledOff(calledOff)
                .start(
                        Stream.of(testFlags, flags, processorCounts(testFlags))
                                .flatMap(List::stream)
                                .toList(),
                        cpus);
    }

    boolean areCalledOff() {
        return launcher.calledOff().getAsBoolean();
    }

    @Override
    public synchronized void close() {
        if (early != null) {
            early.fork.close();
            early = null;
        }
    }
}
