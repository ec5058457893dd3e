package dev.markword.explorer.witness;

import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Write;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entry of a trace, which has every step of an execution in the order that they were taken. */
public final class TraceEntry {
    /** A location as a witness speaks of it. */
    public interface Variable {
        Location location();

        String name();

        String valueOf(Write write);
    }

    final int thread;
    final int time;
    final String threadName;
    final String source;

    /** Null for a point that only orders threads. */
    final Step.@Nullable Kind kind;

    public @Nullable Variable variable;
    public @Nullable Write read;
    public @Nullable Write written;
    public String mode = "";
    public Supplier<String> subject = () -> "";
    public String detail = "";

    /** The method of {@code java.util.concurrent} that it is inside, or empty. */
    public String call = "";

    /** It is a harness's, or repeats a turn of a loop. It has its place in the order, but is not shown. */
    public boolean hidden;

    /** It is a read of a write that comes later. */
    boolean early;

    /** The thread's time is as it stands after the step. */
    public TraceEntry(int thread, int time, String threadName, String source, Step.@Nullable Kind kind) {
        this.thread = thread;
        this.time = time;
        this.threadName = threadName;
        this.source = source;
        this.kind = kind;
    }

    /** The read turns out to have seen this write, which was made after it. */
    public void sawLater(Write write) {
        read = write;
        early = true;
        hidden = false;
        detail = ", which is written further down";
    }

    /** As in "writer's opaque write of ready = 1 (Flag.java:12)". */
    String describe() {
        Variable accessed = Objects.requireNonNull(variable);
        String what = written == null
                ? "read of " + accessed.name()
                : (read == null ? "write of " : "update of ") + accessed.name() + " = " + accessed.valueOf(written);
        return threadName + "'s " + mode + " " + what + (source.isEmpty() ? "" : " (" + source + ")");
    }
}
