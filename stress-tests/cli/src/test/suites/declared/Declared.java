package declared;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.markword.runner.api.Family;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Litmus;
import dev.markword.runner.api.Paths;
import dev.markword.runner.api.Precondition;
import dev.markword.runner.api.Reaches;
import dev.markword.runner.api.Requires;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests that use the runner's annotations. */
public class Declared {
    public static class Never implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Optional.of("needs a unicorn");
        }
    }

    @JCStressTest
    @Requires(Never.class)
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Skipped {
        @Actor
        public void run(I_Result r) {
            r.r1 = 2;
        }
    }

    @JCStressTest
    @Forks("-XX:+NoSuchFlag")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class UnknownFlag {
        @Actor
        public void run(I_Result r) {
            r.r1 = 2;
        }
    }

    @JCStressTest
    @Family("forks")
    @Litmus(shape = "shape", sync = "none", reordered = "7")
    @Reaches("here")
    @Forks({"", "-Dfork=7"})
    @Outcome(id = {"0", "7"}, expect = ACCEPTABLE, desc = "The number of the fork.")
    @State
    public static class InBothForks {
        @Actor
        public void run(I_Result r) {
            Paths.reached("here");
            r.r1 = Integer.getInteger("fork", 0);
        }
    }

    @JCStressTest
    @Reaches("here")
    @Forks({"", "-Dfork=7"})
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class InOneForkOnly {
        @Actor
        public void run(I_Result r) {
            if (Integer.getInteger("fork") == null) {
                Paths.reached("here");
            }
            r.r1 = 1;
        }
    }

    @JCStressTest
    @Description("Is a test retried? Only a JVM that starts after the first pass finds the file.")
    @Reaches("late")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class OnlyWithMoreTime {
        static final boolean RAN_BEFORE = ranBefore();

        static boolean ranBefore() {
            try {
                return !Path.of("ran-before").toFile().createNewFile();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Actor
        public void run(I_Result r) {
            if (RAN_BEFORE) {
                Paths.reached("late");
            }
            r.r1 = 1;
        }
    }
}
