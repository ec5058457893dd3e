package dev.markword.explorer.blocking;

import dev.markword.explorer.heap.RawMemory;
import java.util.ArrayList;
import java.util.List;

/** A real thread that plays an actor in one execution after another. The first also runs the search between them. */
public final class Carrier extends Thread {
    private static final List<Carrier> POOL = new ArrayList<>();

    final Baton baton = new Baton(this, true);

    /** Written before the baton is passed. */
    Runnable job = () -> {};

    private Carrier(int index) {
        super(null, null, "explorer-actor-" + (index + 1), 0, false);
        RawMemory.stampHash(this, -1L - index);
        setDaemon(true);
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
