package settings;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** Tests whose outcome tells what kind of fork they ran in. */
public class Settings {
    static String cpus() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("Cpus_allowed_list"))
                    .map(line -> line.replaceAll(".*\\s", ""))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE, desc = "What the fork saw.")
    @State
    public static class CpusOfOne {
        static final String SEEN = cpus();

        @Actor
        public void run(L_Result r) {
            r.r1 = SEEN;
        }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE, desc = "What the fork saw.")
    @State
    public static class CpusOfOther {
        static final String SEEN = cpus();

        @Actor
        public void run(L_Result r) {
            r.r1 = SEEN;
        }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE, desc = "What the fork saw.")
    @State
    public static class Compiler {
        static final String SEEN = System.getProperty("java.vm.info");

        @Actor
        public void run(L_Result r) {
            r.r1 = SEEN;
        }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE, desc = "What the fork saw.")
    @State
    public static class Properties {
        static final String SEEN = Runtime.version().feature() + " " + System.getProperty("one") + " "
                + System.getProperty("other") + " " + System.getProperty("markword.lock");

        @Actor
        public void run(L_Result r) {
            r.r1 = SEEN;
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Slow {
        @Actor
        public void run(I_Result r) {
            LockSupport.parkNanos(600_000_000);
            r.r1 = 1;
        }
    }
}
