package scripts;

import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;

public class Virtual25 {
    public static class BadCount {
        static int count;

        public static void main(String[] args) {
            try (var tasks = Executors.newVirtualThreadPerTaskExecutor()) {
                tasks.execute(() -> count++);
                tasks.execute(() -> count++);
            }
            assert count == 2;
        }
    }

    public static class GoodCountUnderALock {
        public static final String BOUND = "never pins";
        static int count;

        public static void main(String[] args) throws Exception {
            ReentrantLock lock = new ReentrantLock();
            Runnable add = () -> {
                assert Thread.currentThread().isVirtual();
                lock.lock();
                count++;
                lock.unlock();
            };
            Thread first = Thread.startVirtualThread(add);
            try (var tasks = Executors.newVirtualThreadPerTaskExecutor()) {
                tasks.execute(add);
            }
            first.join();
            assert count == 2;
        }
    }
}
