package dev.markword.runner.fork;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs lanes at the same time, each on a thread of its own. */
public final class SideBySide {
    private SideBySide() {}

    /** Returns the lanes' results, once all have ended. */
    public static <T> List<T> run(int lanes, IntFunction<Callable<T>> lane) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> each :
                    threads.invokeAll(IntStream.range(0, lanes).mapToObj(lane).toList())) {
                results.add(each.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw new IllegalStateException("a lane broke down", e);
        } finally {
            threads.shutdownNow();
        }
    }
}
