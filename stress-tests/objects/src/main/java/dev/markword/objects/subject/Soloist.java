package dev.markword.objects.subject;

import dev.markword.objects.history.History;
import dev.markword.objects.history.Sequential;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Scenario;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Makes calls one at a time in a JVM that does not explore. It does so on a thread of its own, and watches that thread to tell
 * a call that blocks.
 */
public final class Soloist implements Sequential {
    private static final long LOOK_MICROS = 200;

    /** For so many looks in a row a method waits before it is blocked, if it is known to wait, and if it is not. */
    private static final int LOOKS_IF_EXPECTED = 3;

    private static final int LOOKS = 200;

    /** For so long it may spin, in CPU time and with no class being loaded, or poll. */
    private static final long SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private static final long POLL_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long RELEASE_MILLIS = 50;

    private final Target target;
    private final List<Operation> operations;
    private final Set<String> stubborn = new HashSet<>();
    private Player player = new Player();

    /** A thread for the calls, which is given up if one does not return. */
    private static final class Player implements Performance.Audience {
        final ExecutorService executor = Executors.newSingleThreadExecutor(this::newThread);
        volatile @Nullable Thread thread;
        volatile @Nullable Call current;
        volatile boolean dismissed;
        final AtomicLong calls = new AtomicLong();

        private Thread newThread(Runnable work) {
            Thread made = new Thread(work, "markword sequential calls");
            made.setDaemon(true);
            thread = made;
            return made;
        }

        @Override
        public void hear(Call call, @Nullable String result) {
            if (dismissed) {
                throw new CancellationException();
            }
            current = result == null ? call : null;
            calls.incrementAndGet();
        }
    }

    /** The operations are tried on an object in which a call is stuck, as one of them may let it go. */
    public Soloist(Target target, List<Operation> operations) {
        this.target = target;
        this.operations = operations;
    }

    /** Whether a call of it has blocked in a way that an interrupt did not end at once. */
    boolean isStubborn(Operation operation) {
        return stubborn.contains(operation.id());
    }

    @Override
    public History run(Scenario scenario, List<Integer> race) {
        return run(scenario, race, (call, result) -> {});
    }

    /** The audience is on the thread of the calls. */
    History run(Scenario scenario, List<Integer> race, Performance.Audience audience) {
        Player watched = player;
        Performance performance = new Performance(target, scenario, (call, result) -> {
            watched.hear(call, result);
            audience.hear(call, result);
        });
        Future<?> done = player.executor.submit(() -> {
            performance.alone(race);
            return null;
        });
        try {
            Call blocked = awaitOrBlock(done);
            History history = performance.history();
            if (blocked != null) {
                release(blocked, performance);
            }
            return history;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Returns the call that blocks, if one does. */
    private @Nullable Call awaitOrBlock(Future<?> done) throws ExecutionException, InterruptedException {
        long seen = -1;
        long since = 0;
        long cpuSince = 0;
        for (int waiting = 0; ; ) {
            try {
                done.get(LOOK_MICROS, TimeUnit.MICROSECONDS);
                return null;
            } catch (TimeoutException e) {
                Thread thread = Objects.requireNonNull(player.thread);
                Call call = player.current;
                long progress = player.calls.get()
                        + ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
                if (progress != seen || call == null) {
                    seen = progress;
                    since = System.nanoTime();
                    cpuSince = cpuOf(thread);
                    waiting = 0;
                    continue;
                }
                Thread.State state = thread.getState();
                waiting = state == Thread.State.WAITING ? waiting + 1 : 0;
                if (waiting >= (call.operation().mayBlock() ? LOOKS_IF_EXPECTED : LOOKS)) {
                    return call;
                } else if (cpuOf(thread) - cpuSince > SPIN_NANOS
                        || (state == Thread.State.TIMED_WAITING && System.nanoTime() - since > POLL_NANOS)) {
                    stubborn.add(call.operation().id());
                    return call;
                }
            }
        }
    }

    @SuppressWarnings("deprecation") // JDK 17 has no threadId
    private static long cpuOf(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }

    private void release(Call blocked, Performance performance) throws InterruptedException {
        Player stuck = player;
        player = new Player();
        stuck.dismissed = true;
        stuck.executor.shutdownNow();
        if (!stuck.executor.awaitTermination(RELEASE_MILLIS, TimeUnit.MILLISECONDS)) {
            stubborn.add(blocked.operation().id());
            Object object = Objects.requireNonNull(performance.object());
            for (Operation other : operations) {
                if (!other.id().equals(blocked.operation().id()) && !stuck.executor.isTerminated()) {
                    Thread helper = new Thread(new FutureTask<>(() -> target.call(object, other.of(1))));
                    helper.setDaemon(true);
                    helper.start();
                    helper.join(RELEASE_MILLIS);
                    boolean unused = stuck.executor.awaitTermination(1, TimeUnit.MILLISECONDS);
                }
            }
        }
    }
}
