package org.example.woven;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Vector;
import org.example.outside.Outside;

/** Included classes with all sorts of ancestors and monitors. */
@SuppressWarnings({"serial", "JdkObsolete", "unused"})
public final class Kinds {
    private Kinds() {}

    public static class Plain {}

    public static class Child extends Box {
        public synchronized void touch() {}
    }

    public static class Sink extends OutputStream {
        @Override
        public synchronized void write(int b) {}
    }

    public static class Items extends ArrayList<String> {}

    public enum Constant {
        ONE;

        public synchronized void touch() {}
    }

    public static class Sandwich extends Outside.QuietChild {}

    public static class UnderBlocks extends Outside.WithBlock {}

    public static class UnderMethods extends Outside.WithMethod {}

    public static class OfVector extends Vector<String> {
        public synchronized void touch() {}
    }

    public static class GrandchildOfVector extends OfVector {
        @Override
        public synchronized void touch() {}
    }

    public static class OfThread extends Thread {
        public boolean holds(Object object) {
            return holdsLock(object);
        }
    }

    public static class OfThrowable extends RuntimeException {}

    @SuppressWarnings("InputStreamSlowMultibyteRead")
    public static class Source extends InputStream {
        @Override
        public int read() {
            return -1;
        }
    }

    public record Point(int x) {}

    public static class WithNative {
        public native void inC();
    }

    public static class WithIdleSerialVersion implements java.io.Serializable {
        private long serialVersionUID;

        public synchronized void touch() {}
    }

    public static class WithTextSerialVersion implements java.io.Serializable {
        private static final String serialVersionUID = "1";

        public synchronized void touch() {}
    }

    public static class Guarded {
        private final Object lock = new Object();

        public void run(Box.Action action) throws Exception {
            synchronized (lock) {
                action.run();
            }
        }
    }
}
