package locks;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Classes to give to {@code --lock}. */
public class Locks {
    public static class Good extends ReentrantLock {}

    public static class NeedsArgument extends ReentrantLock {
        public NeedsArgument(boolean fair) {
            super(fair);
        }
    }

    public static class Throwing extends ReentrantLock {
        public Throwing() {
            throw new IllegalStateException("planted");
        }
    }

    public static class SuppliesText implements Supplier<String> {
        @Override
        public String get() {
            return "text";
        }
    }
}
