package dev.markword.benchmarks.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One case on one JVM, in operations per microsecond. {@code ceiling} is HotSpot's own biased locking. */
record Comparison(
        Case of,
        Score monitor,
        Score reentrantLock,
        Score engine,
        @Nullable Score ceiling) {
    static final String HEADER = Text.header(
            "Case", "`synchronized`, ns", "`ReentrantLock`, ns", "markword, ns", "Ratio", "Floor", "HotSpot's bias");

    Score fasterJdkLock() {
        return monitor.mean() > reentrantLock.mean() ? monitor : reentrantLock;
    }

    Score ratio() {
        return engine.over(fasterJdkLock());
    }

    /** What one acquisition saves against the faster JDK lock. */
    double nanosSaved() {
        return nanos(fasterJdkLock()) - nanos(engine);
    }

    String row() {
        return Text.row(List.of(
                of.title(),
                Text.number(nanos(monitor)),
                Text.number(nanos(reentrantLock)),
                Text.number(nanos(engine)),
                "**" + ratio() + "**",
                Text.number(of.floor()) + (ratio().mean() < of.floor() ? " (missed)" : ""),
                ceiling == null ? "" : ceiling.over(fasterJdkLock()).toString()));
    }

    static double nanos(Score throughput) {
        return 1000 / throughput.mean();
    }
}
