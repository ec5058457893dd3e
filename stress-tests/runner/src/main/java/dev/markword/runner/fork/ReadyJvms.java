package dev.markword.runner.fork;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * JVMs that have started and run no test. A start keeps about one CPU busy, so several start side by side. They never start
 * beside a running test, whose actors would then seldom be on their CPUs at the same time.
 */
public final class ReadyJvms implements AutoCloseable {
    private final Launcher launcher;
    private final List<Integer> cpus;
    private final Deque<Fork> ready = new ArrayDeque<>();
    private List<String> flags = List.of();

    /** Starts none yet. They will be pinned to some CPUs, or to none. */
    public ReadyJvms(Launcher launcher, List<Integer> cpus) {
        this.launcher = launcher;
        this.cpus = cpus;
    }

    /**
     * Returns a JVM, which the caller must close.
     *
     * @param batch how many to start if none is ready
     */
    public Fork take(List<String> wanted, int batch) throws ForkLostException, InterruptedException {
        if (!has(wanted)) {
            close();
            flags = wanted;
            start(batch);
        }
        return ready.removeFirst();
    }

    public boolean has(List<String> wanted) {
        return wanted.equals(flags) && !ready.isEmpty();
    }

    private void start(int batch) throws ForkLostException, InterruptedException {
        try {
            for (int i = 0; i < batch; i++) {
                ready.add(launcher.start(flags, cpus));
            }
            for (Fork fork : ready) {
                fork.awaitReady();
            }
        } catch (ForkLostException e) {
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        ready.forEach(Fork::close);
        ready.clear();
    }
}
