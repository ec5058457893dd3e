package scripts;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.*;
import java.util.stream.IntStream;

/** Pools that the program does not make itself, or never shuts down. */
public class Pools {
    public static class BadCountOnTheCommonPool {
        static int count;

        public static void main(String[] args) {
            CompletableFuture.allOf(CompletableFuture.runAsync(() -> count++), CompletableFuture.runAsync(() -> count++)).join();
            assert count == 2;
        }
    }

    public static class BadCountInAParallelStream {
        static int count;

        public static void main(String[] args) {
            IntStream.range(0, 4).parallel().forEach(i -> count++);
            assert count == 4;
        }
    }

    public static class GoodSumInAParallelStream {
        public static void main(String[] args) {
            assert IntStream.range(0, 4).parallel().sum() == 6;
        }
    }

    public static class GoodStaticPool {
        static final ExecutorService POOL = Executors.newFixedThreadPool(2);
        static int count;

        public static void main(String[] args) throws Exception {
            POOL.submit(() -> count++).get(5, TimeUnit.SECONDS);
            assert count == 1;
        }
    }

    public static class GoodIdleWorkerWhoseTaskThrew {
        public static void main(String[] args) {
            Executors.newSingleThreadExecutor().submit(() -> Integer.parseInt("x"));
        }
    }

    public static class GoodPeriodicTask {
        public static final String BOUND = "still at work";

        public static void main(String[] args) throws Exception {
            CountDownLatch ticks = new CountDownLatch(2);
            Executors.newScheduledThreadPool(1).scheduleAtFixedRate(ticks::countDown, 0, 10, TimeUnit.MILLISECONDS);
            ticks.await();
        }
    }

    public static class BadHangBesideAPeriodicTask {
        public static final String SAYS = "main is parked in CountDownLatch.await";

        public static void main(String[] args) throws Exception {
            Executors.newScheduledThreadPool(1).scheduleAtFixedRate(() -> {}, 0, 5, TimeUnit.MINUTES);
            new CountDownLatch(1).await();
        }
    }

    public static class BadPollingThatAllocates {
        public static final String SAYS = "main polls without end";

        public static void main(String[] args) throws Exception {
            java.util.List<String> pending = new java.util.ArrayList<>(java.util.List.of("merge"));
            while (pending.iterator().hasNext()) Thread.sleep(1000);
        }
    }

    public static class GoodLongWaitBesideAPeriodicTask {
        public static final int EXECUTIONS = 2;

        public static void main(String[] args) throws Exception {
            Executors.newScheduledThreadPool(1).scheduleAtFixedRate(() -> {}, 0, 1, TimeUnit.SECONDS);
            assert !new CountDownLatch(1).await(20, TimeUnit.MINUTES);
        }
    }

    public static class GoodStaticTimer {
        static final Timer TIMER = new Timer(true);

        public static void main(String[] args) throws Exception {
            Semaphore ran = new Semaphore(0);
            TIMER.schedule(new TimerTask() {
                public void run() {
                    ran.release();
                }
            }, 10);
            ran.acquire();
        }
    }

    public static class BadRaceWithAThreadOfAnInitializer {
        static class Counter implements Runnable {
            static volatile int count;

            public void run() {
                count++;
            }
        }

        static final Thread EARLY = new Thread(new Counter());

        static {
            EARLY.start();
        }

        public static void main(String[] args) throws Exception {
            Counter.count++;
            EARLY.join();
            assert Counter.count == 2;
        }
    }

    public static class GoodInitializerThatWaitsForItsPool {
        static final ExecutorService POOL = Executors.newSingleThreadExecutor();
        static final String NAME = CompletableFuture.supplyAsync(new Name(), POOL).join();

        static class Name implements java.util.function.Supplier<String> {
            public String get() {
                return "name";
            }
        }

        public static void main(String[] args) throws Exception {
            assert POOL.submit(NAME::length).get() == 4;
        }
    }
}
