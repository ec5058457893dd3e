package field;

import static field.Passes.unchecked;
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

import java.io.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;

/** One test for each thing that is outside the model. The result names it. */
public class Outside {
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class TornLong {
        public static final String BOUND = "never torn .*Outside.java:\\d+";
        long v;
        @Actor public void a() { v = -1; }
        @Actor public void b(I_Result r) { if (v > 0) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class LongCopy {
        public static final String BOUND = "long copy.*Arrays.copyOf at Outside.java:\\d+";
        byte[] copy;
        @Actor public void a() { copy = Arrays.copyOf(new byte[2000], 2000); }
        @Actor public void b(I_Result r) { byte[] c = copy; if (c != null) r.r1 = c[0]; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class NativeReadsSharedArray {
        public static final String BOUND = "native.*CRC32.update at Outside.java:\\d+";
        final byte[] data = new byte[4];
        @Actor public void a(I_Result r) { new java.util.zip.CRC32().update(data); }
        @Actor public void b() { data[0] = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class TwoThreadsAskForAFile {
        public static final String BOUND = "native.*File.\\w+ at Outside.java:\\d+";
        @Actor public void a(I_Result r) { new File("absent").exists(); }
        @Actor public void b() { new File("absent").delete(); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class LongTimeout {
        public static final String BOUND = "longer than --stall.*CountDownLatch.await at Outside.java:\\d+";
        final CountDownLatch done = new CountDownLatch(1);
        @Actor public void a(I_Result r) { unchecked(() -> r.r1 = done.await(5, TimeUnit.SECONDS) ? 0 : 1); }
        @Actor public void b() { done.countDown(); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class SecondWay {
        public static final String BOUND = "another way.*Outside.java:\\d+";
        static class Holder { final int[] v; Holder(int[] v) { this.v = v; } }
        Holder holder;
        int[] direct;
        @Actor public void a() { int[] v = {1}; holder = new Holder(v); direct = v; }
        @Actor public void b(I_Result r) { Holder h = holder; if (h != null && h.v.length == 1) { int[] d = direct; if (d != null) r.r1 = 1 - d[0]; } }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class Initializer {
        public static final String BOUND = "static initializer.*Outside.java:\\d+";
        static class Registry { static int count; }
        static class Plugin { static final int ID = ++Registry.count; }
        @Actor public void a(I_Result r) { r.r1 = Plugin.ID - 1; }
        @Actor public void b() {}
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class WeakValue {
        public static final String BOUND = "no collection.*WeakReference at Outside.java:\\d+";
        final java.lang.ref.WeakReference<Object> value = new java.lang.ref.WeakReference<>(new Object());
        @Actor public void a(I_Result r) { if (value.get() == null) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class SaltedOrder {
        public static final String BOUND = "identity hashes.*Outside.java:\\d+";
        @Actor public void a(I_Result r) { r.r1 = new ArrayList<>(Set.of(1, 2)).size() - 2; }
    }
}
