package dev.markword.suite.contract;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * A thread that does what a {@link Scene} tells it. It idles on a monitor, not in {@code LockSupport.park}, where a
 * left-over permit could stand in for a wake-up that the lock forgot. Its interrupt status carries over from one job to
 * the next.
 */
final class Player {
    private static final Queue<Player> IDLE = new ConcurrentLinkedDeque<>();

    private final Queue<Runnable> jobs = new ArrayDeque<>();
    private final Thread thread = new Thread(this::serve, "contract-player");
    private boolean retired; // only the player's thread touches it

    private Player() {}

    static Player hire() {
        Player player = IDLE.poll();
        if (player == null) {
            player = new Player();
            player.thread.setDaemon(true);
            player.thread.start();
        }
        return player;
    }

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    Thread thread() {
        return thread;
    }

    synchronized void give(Runnable job) {
        jobs.add(job);
        notifyAll();
    }

    /** Frees a player that has finished its jobs for another scene. */
    void release() {
        IDLE.add(this);
    }

    /** Ends the thread, if it ever comes back from its job. */
    void retire() {
        give(() -> retired = true);
        thread.interrupt();
    }

    private void serve() {
        while (!retired) {
            nextJob().run();
        }
    }

    private synchronized Runnable nextJob() {
        boolean interrupted = false;
        while (jobs.isEmpty()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            thread.interrupt();
        }
        return jobs.remove();
    }
}
