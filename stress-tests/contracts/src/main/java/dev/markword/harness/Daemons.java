package dev.markword.harness;

/** Starts threads that cannot keep a JVM alive, as any of them may be stuck for good in a faulty lock. */
@Harness(orders = true)
public final class Daemons {
    private Daemons() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
