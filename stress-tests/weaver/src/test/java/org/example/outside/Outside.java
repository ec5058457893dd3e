package org.example.outside;

import java.io.Writer;
import org.example.woven.Box;

/** Classes outside {@code include}. */
@SuppressWarnings("serial")
public final class Outside {
    private Outside() {}

    public static class QuietChild extends Box {}

    public static class LockingChild extends Box {
        public synchronized void runOwn(Action action) throws Exception {
            action.run();
        }
    }

    public static class WithBlock {
        public void run(Box.Action action) throws Exception {
            synchronized (this) {
                action.run();
            }
        }
    }

    public static class WithMethod {
        public synchronized void touch() {}
    }

    /** {@code Writer.write(int)} takes the lock, in the JDK's code, around the action. */
    public static class LockedWriter extends Writer {
        private Box.Action action;

        public LockedWriter(Object lock) {
            super(lock);
        }

        public LockedWriter() {}

        public LockedWriter lockingOn(Object object) {
            lock = object;
            return this;
        }

        public void run(Box.Action inside) throws Exception {
            action = inside;
            write('x');
        }

        @Override
        public void write(char[] text, int from, int length) {
            try {
                action.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }

    /** Defined again as a hidden class, and in other loaders. */
    public static class Locker implements java.util.function.BiConsumer<Object, Runnable> {
        @Override
        public void accept(Object object, Runnable inside) {
            synchronized (object) {
                object.notifyAll();
                inside.run();
            }
        }
    }
}
