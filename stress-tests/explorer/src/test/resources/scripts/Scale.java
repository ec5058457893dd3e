package scripts;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;

/** Long waits, many threads and many steps, and the options that set them. */
public class Scale {
    static void countInFourThreads() {
        java.util.concurrent.atomic.AtomicInteger count = new java.util.concurrent.atomic.AtomicInteger();
        for (int i = 0; i < 4; i++) {
            new Thread(() -> java.util.stream.IntStream.range(0, 30).forEach(count::addAndGet)).start();
        }
    }

    public static class GoodLargeSearchCanBeShared {
        static final String SHAREABLE = "true";

        public static void main(String[] args) {
            countInFourThreads();
            System.out.print("");
        }
    }

    public static class GoodLargeSearchWithAFileCannot {
        static final String SHAREABLE = "false";

        public static void main(String[] args) {
            new java.io.File("target/never-made").delete();
            countInFourThreads();
        }
    }

    static void all(int count, Runnable task) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < count; i++) threads.add(new Thread(task));
        threads.forEach(Thread::start);
        for (Thread thread : threads) thread.join(30_000);
    }

    static void sleepForOrder(long millis) throws InterruptedException {
        AtomicInteger done = new AtomicInteger();
        new Thread(done::incrementAndGet).start();
        Thread.sleep(millis);
        assert done.get() == 1;
    }

    public static class BadSleepOfASecond {
        public static void main(String[] args) throws Exception {
            sleepForOrder(1000);
        }
    }

    public static class GoodSleepPastTheStall {
        public static final String BOUND = "--stall";

        public static void main(String[] args) throws Exception {
            sleepForOrder(2000);
        }
    }

    public static class BadSleepWithinALongerStall {
        public static final String OPTION = "markword.stall=5000";

        public static void main(String[] args) throws Exception {
            sleepForOrder(2000);
        }
    }

    public static class GoodWaitThatIsMeantToExpire {
        public static void main(String[] args) throws Exception {
            assert !new CountDownLatch(1).await(60, TimeUnit.SECONDS);
        }
    }

    public static class GoodRaceOnPurpose {
        static int last;

        public static void main(String[] args) throws Exception {
            all(2, () -> last = 1);
        }
    }

    public static class BadRaceWhereRacesFail extends GoodRaceOnPurpose {
        public static final String OPTION = "markword.races=true";
        public static final String SAYS = "a data race on .*last";
    }

    public static class GoodCrowd {
        public static final String BOUND = "more than 63 threads";
        public static final int EXECUTIONS = 20;

        public static void main(String[] args) throws Exception {
            CountDownLatch gate = new CountDownLatch(70);
            all(70, () -> new FutureTask<>(() -> { gate.countDown(); gate.await(); return null; }).run());
            assert gate.getCount() == 0;
        }
    }

    public static class BadWindowThatAnyOfACrowdCloses {
        static volatile int a, b;

        public static void main(String[] args) throws Exception {
            for (int i = 0; i < 70; i++) new Thread(() -> { a = 1; b = 1; }).start();
            all(1, () -> { assert a <= b; });
        }
    }

    public static class ObstructedByTheLimitOfThreads extends GoodCrowd {
        public static final String OPTION = "markword.threads=10";
        public static final String SAYS = "10 threads; --max-threads";
    }

    public static class BadBeforeTheLimitOfThreads {
        public static final String OPTION = "markword.threads=10";
        static int count;

        public static void main(String[] args) throws Exception {
            for (int round = 1; round <= 10; round++) {
                all(2, () -> count++);
                assert count == 2 * round;
            }
        }
    }

    public static class BadOnlyIfTheConsumerStarves {
        static int filled;

        public static void main(String[] args) throws Exception {
            Object buffer = new Object();
            Thread consumer = new Thread(() -> {
                synchronized (buffer) {
                    while (true) {
                        try {
                            if (filled == 0) buffer.wait();
                            else if (filled-- == 25) buffer.notify();
                        } catch (InterruptedException e) {
                            return;
                        }
                    }
                }
            });
            consumer.setDaemon(true);
            consumer.start();
            all(3, () -> {
                for (int i = 0; i < 10; i++) {
                    synchronized (buffer) {
                        try {
                            while (filled == 25) buffer.wait();
                        } catch (InterruptedException e) {
                            return;
                        }
                        if (filled++ == 0) buffer.notify();
                    }
                }
            });
        }
    }

    public static class GoodLookAfterSeconds {
        public static final String BOUND = "older than --stall";
        static boolean done;

        public static void main(String[] args) throws Exception {
            new Thread(() -> done = true).start();
            Thread.sleep(2000);
            assert done;
        }
    }

    public static class BadLoopThatSleepsForSeconds {
        static boolean done;

        public static void main(String[] args) throws Exception {
            new Thread(() -> done = true).start();
            while (!done) Thread.sleep(2000);
        }
    }

    public static class GoodLongWorkBeforeATimeout {
        public static final int EXECUTIONS = 2;

        public static void main(String[] args) throws Exception {
            AtomicInteger count = new AtomicInteger();
            all(2, () -> { for (int i = 0; i < 200_000; i++) count.incrementAndGet(); });
            assert count.get() == 400_000;
        }
    }

    public static class ObstructedByTheLimitOfSteps extends GoodLongWorkBeforeATimeout {
        public static final String OPTION = "markword.steps=1000";
        public static final String SAYS = "1000 steps, .*--max-steps";
    }

    /** The last thread's own work takes no steps, but what an ended thread wrote is still not ordered for it. */
    public static class BadStaleReadAfterLongWorkAlone {
        public static final String SAYS = "flag without data";
        int data;
        boolean flag;

        public static void main(String[] args) {
            BadStaleReadAfterLongWorkAlone shared = new BadStaleReadAfterLongWorkAlone();
            new Thread(() -> {
                shared.data = 1;
                shared.flag = true;
            }).start();
            int[] work = new int[2000];
            for (int i = 0; i < work.length; i++) work[i] = i;
            assert !shared.flag || shared.data == 1 : "flag without data";
        }
    }

    /** Each of its writes would be a step, and the next thread sees them all. */
    public static class GoodLongWorkBetweenTwoThreads {
        public static final String OPTION = "markword.steps=5000";

        public static void main(String[] args) throws Exception {
            Thread first = new Thread(() -> {});
            first.start();
            first.join();
            int[] work = new int[20_000];
            for (int i = 0; i < work.length; i++) work[i] = i;
            Thread second = new Thread(() -> {
                assert work[19_999] == 19_999;
            });
            second.start();
            second.join();
        }
    }

    static void outliveAThread() throws InterruptedException {
        Thread other = new Thread(() -> {});
        other.start();
        other.join();
        int[] work = new int[2000];
        for (int i = 0; i < work.length; i++) work[i] = i;
    }

    public static class BadSpinThatWritesAfterLongWorkAlone {
        public static final String SAYS = "spins";
        boolean flag;
        final int[] values = new int[3];

        public static void main(String[] args) throws Exception {
            outliveAThread();
            BadSpinThatWritesAfterLongWorkAlone own = new BadSpinThatWritesAfterLongWorkAlone();
            while (!own.flag) {
                for (int i = 0; i < 3; i++) own.values[i] = 1;
            }
        }
    }

    /** No local shows that its loop gets on, so only its reads do. */
    public static class GoodScanAfterLongWorkAlone {
        public static void main(String[] args) throws Exception {
            outliveAThread();
            byte[] code = new byte[3000];
            code[2999] = 1;
            long start = System.nanoTime();
            int at = 0;
            scan:
            while (true) {
                switch (code[at++]) {
                    case 1: break scan;
                    default:
                }
            }
            assert System.nanoTime() - start < 10_000_000_000L;
        }
    }

    /** Its constructor hands it to a thread, which may so miss the final field even after hearing that the constructor has ended. */
    static class Escaping {
        static Escaping[] older = new Escaping[1];
        final int value;

        Escaping(Escaping[] box, Thread reader) {
            box[0] = this;
            reader.start();
            value = 1;
        }

        static void race(Escaping[] box) throws InterruptedException {
            java.util.concurrent.atomic.AtomicBoolean built = new java.util.concurrent.atomic.AtomicBoolean();
            Thread reader = new Thread(() -> {
                Escaping early = box[0];
                assert !built.getOpaque() || early.value == 1 : "no value";
            });
            new Escaping(box, reader);
            built.setOpaque(true);
            reader.join();
        }
    }

    public static class BadEscapeBeforeASecondThread {
        public static final String SAYS = "no value";

        public static void main(String[] args) throws Exception {
            Escaping.race(new Escaping[1]);
        }
    }

    public static class BadEscapeIntoAnOlderObject {
        public static final String SAYS = "no value";

        public static void main(String[] args) throws Exception {
            Escaping.race(Escaping.older);
        }
    }

    public static class BadEscapeAfterLongWorkAlone {
        public static final String SAYS = "no value";

        public static void main(String[] args) throws Exception {
            outliveAThread();
            Escaping.race(new Escaping[1]);
        }
    }

    /** The constructor starts the reader, but the object gets to it only afterwards. */
    public static class GoodRacyHandOverToAThreadOfTheConstructor {
        static GoodRacyHandOverToAThreadOfTheConstructor shared;
        final int value;

        GoodRacyHandOverToAThreadOfTheConstructor(Thread reader) {
            reader.start();
            value = 1;
        }

        public static void main(String[] args) throws Exception {
            Thread reader = new Thread(() -> {
                GoodRacyHandOverToAThreadOfTheConstructor seen = shared;
                assert seen == null || seen.value == 1;
            });
            shared = new GoodRacyHandOverToAThreadOfTheConstructor(reader);
            reader.join();
        }
    }

    /** Each reference would be a step. */
    public static class GoodLongWorkOnReferencesAfterAJoin {
        public static final String OPTION = "markword.steps=5000";

        public static void main(String[] args) throws Exception {
            outliveAThread();
            Object[] names = new Object[20_000];
            for (int i = 0; i < names.length; i++) names[i] = args;
            int[] from = {1, 2, 3};
            int[] to = new int[3];
            System.arraycopy(from, 0, to, 1, 2);
            Thread second = new Thread(() -> {
                assert names[19_999] == args && to[2] == 2;
            });
            second.start();
            second.join();
        }
    }
}
