package dev.markword.suite.weaver;

/** The class that the agent includes. It knows nothing of the engine. */
public class Woven implements Sections {
    private final Object lock = new Object();
    private boolean open;

    @Override
    public synchronized void inMethod(Runnable section) {
        section.run();
    }

    @Override
    public void inBlock(Runnable section) {
        synchronized (this) {
            section.run();
        }
    }

    @Override
    public void inAdjacentBlocks(Runnable first, Runnable second) {
        synchronized (this) {
            first.run();
        }
        synchronized (this) {
            second.run();
        }
    }

    @Override
    public void inStaticMethod(Runnable section) {
        runLocked(section);
    }

    private static synchronized void runLocked(Runnable section) {
        section.run();
    }

    @Override
    public void onPrivateMonitor(Runnable section) {
        synchronized (lock) {
            section.run();
        }
    }

    @Override
    public Object privateMonitor() {
        try {
            return Woven.class.getDeclaredField("lock").get(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("lock", e);
        }
    }

    @Override
    public synchronized void awaitOpening() throws InterruptedException {
        while (!open) {
            wait();
        }
    }

    @Override
    public void open() {
        open = true;
    }
}
