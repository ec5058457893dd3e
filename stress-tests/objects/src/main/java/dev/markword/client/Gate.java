package dev.markword.client;

/** Lets one thread wait until a call of another has returned. */
@Harness(orders = true)
public final class Gate {
    private boolean open;

    private Gate() {}

    public static Gate closed() {
        return new Gate();
    }

    public synchronized void open() {
        open = true;
        notifyAll();
    }

    public synchronized void await() throws InterruptedException {
        while (!open) {
            wait();
        }
    }
}
