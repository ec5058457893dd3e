package scripts;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** What the witness of a failure shows. */
public class Witnesses {
    static void both(Runnable one, Runnable other) throws InterruptedException {
        Thread thread = new Thread(other);
        thread.start();
        one.run();
        thread.join();
    }

    public static class BadCheckThenActIsToldInItsCalls {
        static final String SHOWS = "(?s)(?=.*\\n> +call ConcurrentHashMap#1.containsKey\\(\"k\"\\) = false)"
                + "(?=.*\\n> +call ConcurrentHashMap#1.put\\(\"k\", 1.5\\))(?=.*\\.claim\\(\"k\", 7, true\\) = true)"
                + "(?=.*\\.count\\(\\) = \\d\\n)(?!.*read \\S+\\.calls)(?=.*Two calls race)";

        final Map<String, Double> owners = new ConcurrentHashMap<>();
        final AtomicInteger calls = new AtomicInteger();
        final AtomicInteger winners = new AtomicInteger();

        boolean claim(String key, long number, boolean flag) {
            boolean free = !owners.containsKey(key);
            if (free) {
                owners.put(key, 1.5);
            }
            return free;
        }

        int count() {
            return calls.incrementAndGet();
        }

        public static void main(String[] args) throws Exception {
            BadCheckThenActIsToldInItsCalls it = new BadCheckThenActIsToldInItsCalls();
            Runnable claim = () -> {
                it.count();
                it.winners.addAndGet(it.claim("k", 7, true) ? 1 : 0);
            };
            Thread other = new Thread(claim);
            other.start();
            it.count();
            it.winners.addAndGet(it.claim("k", 7, true) ? 1 : 0);
            other.join();
            assert it.winners.get() == 1;
        }
    }

    public static class BadAnyTwoOfThreeLikeThreadsRace {
        static final String SHOWS = "Two calls race: thread-\\d's \\S+\\.claim\\(\\) = true .* and thread-\\d's";

        final AtomicInteger winners = new AtomicInteger();
        volatile boolean taken;

        boolean claim() {
            boolean free = !taken;
            taken = true;
            return free;
        }

        public static void main(String[] args) throws Exception {
            BadAnyTwoOfThreeLikeThreadsRace it = new BadAnyTwoOfThreeLikeThreadsRace();
            Thread[] threads = new Thread[3];
            for (int i = 0; i < threads.length; i++) {
                threads[i] = new Thread(() -> it.winners.addAndGet(it.claim() ? 1 : 0));
                threads[i].start();
            }
            for (Thread thread : threads) {
                thread.join();
            }
            assert it.winners.get() == 1;
        }
    }

    public static class BadLostUpdateLongBeforeTheEnd {
        static final String SHOWS =
                "(?s)(?=.*\\n> +volatile read \\S+\\.lost = 0)(?=.*\\n> +volatile write \\S+\\.lost = 1)(?=.*steps are left out)"
                        + "(?=.*gets between \\S+ volatile read of \\S+\\.lost)";

        static final AtomicInteger busy = new AtomicInteger();
        static volatile int lost;

        public static void main(String[] args) throws Exception {
            Runnable work = () -> {
                lost++;
                for (int i = 0; i < 400; i++) {
                    busy.incrementAndGet();
                }
            };
            both(work, work);
            assert lost == 2;
        }
    }

    public static class BadSleepForAWriteThatHasNotCome {
        static final String SHOWS = "main's volatile read of \\S+\\.done .* comes too soon.* after thread-1's volatile write";

        static volatile boolean done;

        public static void main(String[] args) throws Exception {
            new Thread(() -> done = true).start();
            Thread.sleep(50);
            assert done;
        }
    }

    public static class BadHangThatATimeoutFinds {
        static final String SHOWS = "\\n> +stuck \\(is parked in CountDownLatch.await\\)";

        public static void main(String[] args) throws Exception {
            CountDownLatch never = new CountDownLatch(1);
            Thread waiter = new Thread(new java.util.concurrent.FutureTask<>(() -> {
                never.await();
                return null;
            }));
            waiter.setDaemon(true);
            waiter.start();
            waiter.join(5000);
            assert !waiter.isAlive();
        }
    }

    public static class BadHangNamesTheMonitorThatIsHeld {
        static final String SHOWS = "While thread-\\d is stuck \\(Witnesses.java:\\d+\\), it holds Object#1, "
                + "which it locked at Witnesses.java:\\d+ and which main waits for";

        public static void main(String[] args) throws Exception {
            Object lock = new Object();
            CountDownLatch ready = new CountDownLatch(1);
            new Thread(new java.util.concurrent.FutureTask<>(() -> {
                        synchronized (lock) {
                            ready.await();
                        }
                        return null;
                    }))
                    .start();
            synchronized (lock) {
                ready.countDown();
            }
        }
    }

    public static class BadThrowComesBeforeItsFinallyBlock {
        static final String SHOWS = "(?s)throw AssertionError.*volatile write \\S+\\.state = 2";

        static volatile int state;

        public static void main(String[] args) throws Exception {
            Thread other = new Thread(() -> state = 1);
            other.start();
            try {
                assert state == 0;
            } finally {
                other.join();
                state = 2;
            }
        }
    }

    public static class BadReplacedBoxIsEmptiedUnderItsReader {
        static final String SHOWS = "volatile write of \\S+\\.value = null";

        static class Box {
            volatile String value = "v";
        }

        static volatile Box box = new Box();

        public static void main(String[] args) throws Exception {
            Thread writer = new Thread(() -> {
                box.value = null;
                box = new Box();
            });
            writer.start();
            assert box.value != null;
        }
    }

    public static class BadUseAfterAnEarlyCheck {
        static final String SHOWS = "After that, main.s volatile read of \\S+value \\S+ sees \\S+ volatile write of \\S+value = null";
        static volatile boolean open = true;
        static volatile String value = "v";

        public static void main(String[] args) throws Exception {
            Thread closer = new Thread(() -> {
                open = false;
                value = null;
            });
            closer.start();
            boolean wasOpen = open;
            closer.join();
            assert !wasOpen || value != null;
        }
    }

    public static class BadPoolIsNotLabelledWithACallThatThrew {
        static final String SHOWS = "(?s)\\A(?!.*Map#1\\.get)(?=.*FutureTask#1.get\\(\\))";

        public static void main(String[] args) throws Exception {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            Callable<Integer> task = () -> {
                Map<String, Integer> empty = new HashMap<>();
                return empty.get("k") + 1;
            };
            Future<Integer> result = pool.submit(task);
            result.get();
        }
    }

    public static class BadWeakFlagIsBlamedAndTheAcquireIsNot {
        static final String SHOWS = "(?s)(?=.*\\n> +opaque write)(?=.*\\n +acquire read)(?=.*\\n> +plain read .*stale)";

        static final AtomicInteger ready = new AtomicInteger();
        static int data;

        public static void main(String[] args) throws Exception {
            new Thread(() -> {
                        data = 1;
                        ready.setOpaque(1);
                    })
                    .start();
            assert ready.getAcquire() == 0 || data == 1;
        }
    }
}
