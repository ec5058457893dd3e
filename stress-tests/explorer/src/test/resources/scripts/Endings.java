package scripts;

import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.*;

/** How a program ends, and what becomes of its other threads. A class whose name ends in Test is not run as a main. */
public class Endings {
    static Thread start(boolean daemon, Callable<?> task) {
        Thread thread = new Thread(new FutureTask<>(task));
        thread.setDaemon(daemon);
        thread.start();
        return thread;
    }

    static Object both(Lock first, Lock second) {
        first.lock();
        second.lock();
        second.unlock();
        first.unlock();
        return null;
    }

    public static class GoodAlone {
        public static final String BOUND = "run once";

        public static void main(String[] args) {
            assert System.nanoTime() - System.nanoTime() < 0;
        }
    }

    public static class BadThreadThatKeepsTheJvm {
        public static final String SAYS = "thread-1 is parked in .*take";

        public static void main(String[] args) {
            new Thread(new FutureTask<>(new SynchronousQueue<>()::take)).start();
        }
    }

    public static class BadOnTheUsualScheduleAfterAFence {
        public static final String SAYS = "saw 0";
        static int x;

        public static void main(String[] args) throws Exception {
            Thread writer = new Thread(() -> x = 1);
            writer.start();
            java.lang.invoke.VarHandle.fullFence();
            int seen = x;
            writer.join();
            assert seen == 1 : "saw " + seen;
        }
    }

    public static class GoodWaitingDaemon {
        public static final String BOUND = "^$";

        public static void main(String[] args) {
            start(true, () -> new ArrayBlockingQueue<>(1).take());
        }
    }

    public static class GoodWaitingThreadTest {
        public static void main(String[] args) {
            start(false, () -> new ArrayBlockingQueue<>(1).take());
        }
    }

    public static class GoodBusyThreadTest {
        public static final String BOUND = "still at work after the test is stopped \\(thread-1";

        public static void main(String[] args) {
            AtomicInteger count = new AtomicInteger();
            start(false, () -> {
                while (true) count.incrementAndGet();
            });
        }
    }

    public static class BadDeadlockThatNobodyJoinsTest {
        public static void main(String[] args) {
            Lock a = new ReentrantLock(), b = new ReentrantLock();
            start(true, () -> both(a, b));
            start(true, () -> both(b, a));
        }
    }

    public static class BadLateExceptionTest {
        public static final String SAYS = "IllegalStateException: late";

        public static void main(String[] args) {
            new Thread(() -> {
                LockSupport.parkNanos(2_000_000_000L);
                throw new IllegalStateException("late");
            }).start();
        }
    }

    public static class BadCheckForAHang {
        public static final String SAYS = "AssertionError: stuck";

        public static void main(String[] args) throws Exception {
            Thread thread = start(true, () -> new SynchronousQueue<>().take());
            thread.join(2000);
            assert !thread.isAlive() : "stuck";
        }
    }

    public static class GoodJoinOfMain {
        public static final String BOUND = "^$";
        static int written;

        static void afterMain(int expected) {
            Thread main = Thread.currentThread();
            new Thread(() -> {
                try {
                    main.join();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                assert written == expected : "joined";
            }).start();
            written = 1;
        }

        public static void main(String[] args) {
            afterMain(1);
        }
    }

    public static class BadAfterAJoinOfMain {
        public static final String SAYS = "AssertionError: joined";

        public static void main(String[] args) {
            GoodJoinOfMain.afterMain(2);
        }
    }

    public static class GoodExit {
        public static void main(String[] args) {
            start(false, () -> new SynchronousQueue<>().take());
            System.exit(0);
        }
    }

    public static class BadExit {
        public static final String SAYS = "exited with status 1";
        static volatile int count;

        public static void main(String[] args) throws Exception {
            Thread other = start(false, () -> count++);
            count++;
            other.join();
            System.exit(2 - count);
        }
    }

    public static class BadMessageThatNeverRepeats {
        public static void main(String[] args) throws Exception {
            java.nio.file.Path file = java.nio.file.Files.createTempFile("script", "");
            java.nio.file.Files.delete(file);
            start(false, () -> null).join();
            throw new AssertionError(file);
        }
    }

    public static class GoodCountOfThreads {
        static int written;

        public static void main(String[] args) {
            start(false, () -> written = 1);
            while (Thread.activeCount() > 1) Thread.yield();
            assert written == 1 && Thread.enumerate(new Thread[2]) == 1;
        }
    }

    public static class BadCountOfThreads {
        public static void main(String[] args) {
            start(false, () -> null);
            assert Thread.activeCount() == 2;
        }
    }

    public static class GoodInterruptOfAGroup {
        public static void main(String[] args) throws Exception {
            ThreadGroup group = new ThreadGroup("group");
            Thread thread = new Thread(group, new FutureTask<>(new SynchronousQueue<>()::take));
            thread.start();
            group.interrupt();
            thread.join();
        }
    }
}
