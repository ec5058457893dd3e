package dev.markword.explorer.blocking;

import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A real thread that plays an actor in one execution after another. The first also runs the search between them. */
public final class Carrier extends Thread {
    /** From this one on, a thread keeps some of its fields in another object. */
    private static final int FIRST_JDK_WITH_HOLDER = 19;

    private static final List<Carrier> POOL = new ArrayList<>();

    final Baton baton = new Baton(this, true);

    /** Written before the baton is passed. */
    Runnable job = () -> {};

    private Carrier(int index) {
        super(null, null, "explorer-actor-" + (index + 1), 0, false);
        RawMemory.stampHash(this, -1L - index);
        setDaemon(true);
    }

    /**
     * Says what a test sees, and what the threads that it makes inherit. The JVM has counted the carrier as a daemon when it
     * started, and does not look again.
     */
    public void seemDaemon(boolean daemon) {
        if (daemon == isDaemon()) {
            return;
        }
        Object holder = Runtime.version().feature() < FIRST_JDK_WITH_HOLDER
                ? this
                : Objects.requireNonNull(RawMemory.reference(
                        this, Slot.of(Thread.class, "holder").offset()));
        RawMemory.putBits(holder, Slot.of(holder.getClass(), "daemon").offset(), 1, daemon ? 1 : 0);
    }

    public static synchronized Carrier get(int index) {
        while (POOL.size() <= index) {
            Carrier carrier = new Carrier(POOL.size());
            POOL.add(carrier);
            carrier.start();
        }
        return POOL.get(index);
    }

    /** Runs a task on this carrier, which is idle. */
    public void submit(Runnable task) {
        job = task;
        baton.pass();
    }

    @Override
    public void run() {
        while (true) {
            baton.await();
            job.run();
        }
    }
}
