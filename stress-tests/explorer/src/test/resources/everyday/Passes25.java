package field;

import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

import java.io.*;
import java.lang.foreign.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;

/** The same for JDK 25. */
public class Passes25 {
    interface Body {
        void run() throws Exception;
    }

    static void unchecked(Body body) {
        try {
            body.run();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static class Base {
        Base(Consumer<Base> c) {
            c.accept(this);
        }
    }

    static class Early extends Base {
        int x;

        Early(Consumer<Base> c) {
            x = 42;
            super(c);
        }
    }

    /** A memory segment is memory like any other. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadSegmentLostUpdate {
        final MemorySegment s = Arena.ofAuto().allocate(8, 8);

        void i() {
            s.set(ValueLayout.JAVA_INT, 0, s.get(ValueLayout.JAVA_INT, 0) + 1);
        }

        @Actor
        public void a() {
            i();
        }

        @Actor
        public void b() {
            i();
        }

        @Arbiter
        public void z(I_Result r) {
            if (s.get(ValueLayout.JAVA_INT, 0) != 2) r.r1 = 1;
        }
    }

    /** A field's write before super() is a write like any other. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadEarlyFieldRacyPublish {
        Early e;

        @Actor
        public void a() {
            e = new Early(c -> {});
        }

        @Actor
        public void b(I_Result r) {
            Early t = e;
            if (t != null && t.x != 42) r.r1 = 1;
        }
    }
}
