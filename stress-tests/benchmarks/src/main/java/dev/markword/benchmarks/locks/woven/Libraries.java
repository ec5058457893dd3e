package dev.markword.benchmarks.locks.woven;

import java.util.Random;
import org.apache.commons.io.output.ByteArrayOutputStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Released libraries, unchanged, on one thread. */
@State(Scope.Thread)
public class Libraries {
    private static final int BYTES = 4096;
    private static final int READINGS = 1000;
    private static final int WINDOW = 100;

    private final ByteArrayOutputStream stream = new ByteArrayOutputStream(BYTES);
    private final double[] readings = new Random(1).doubles(READINGS).toArray();
    private final GenericObjectPool<StringBuilder> pool = new GenericObjectPool<>(new Builders());
    private int written;

    /** One call for each byte, as when the caller has other work between them. */
    @Benchmark
    public void oneByte() {
        if (++written == BYTES) {
            written = 0;
            stream.reset();
        }
        stream.write(written);
    }

    /** C2 unrolls this loop, and merges the JVM's locks in it. */
    @Benchmark
    @OperationsPerInvocation(BYTES)
    public int bytesInALoop() {
        ByteArrayOutputStream out = stream;
        out.reset();
        for (int i = 0; i < BYTES; i++) {
            out.write(i);
        }
        return out.size();
    }

    /** Takes in a series through a rolling window, and sums each window up. */
    @Benchmark
    public double rollingStatistics() {
        DescriptiveStatistics statistics = new DescriptiveStatistics(WINDOW);
        double summary = 0;
        for (int i = 0; i < READINGS; i++) {
            statistics.addValue(readings[i]);
            if (i % WINDOW == WINDOW - 1) {
                summary += statistics.getMean() + statistics.getStandardDeviation() + statistics.getPercentile(90);
            }
        }
        return summary;
    }

    @Benchmark
    public int borrowAndReturn() throws Exception {
        StringBuilder builder = pool.borrowObject();
        int capacity = builder.capacity();
        pool.returnObject(builder);
        return capacity;
    }

    private static final class Builders extends BasePooledObjectFactory<StringBuilder> {
        @Override
        public StringBuilder create() {
            return new StringBuilder();
        }

        @Override
        public PooledObject<StringBuilder> wrap(StringBuilder builder) {
            return new DefaultPooledObject<>(builder);
        }
    }
}
