package org.example.woven;

import java.io.Serializable;

/** Ordinary code with every kind of monitor. It has the default {@code serialVersionUID} on purpose. */
@SuppressWarnings("serial")
public class Box implements Serializable, Cloneable {
    public int count;

    public synchronized void run(Action action) throws Exception {
        action.run();
    }

    public void runInBlock(Action action) throws Exception {
        synchronized (this) {
            action.run();
        }
    }

    public static synchronized void runStatic(Action action) throws Exception {
        action.run();
    }

    public synchronized long sum(long a, double b, int c) {
        return c < 0 ? a : a + (long) b + c;
    }

    @Override
    public Box clone() throws CloneNotSupportedException {
        return (Box) super.clone();
    }

    public interface Action {
        void run() throws Exception;
    }
}
