package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Cell;
import dev.markword.explorer.heap.Names;
import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.witness.Step;
import dev.markword.explorer.witness.TraceEntry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the trace of an execution, from the moment that it has a second thread. */
final class Recorder implements Journal {
    final List<TraceEntry> trace = new ArrayList<>();
    final Names names = new Names();
    private boolean started;

    private record Named(Cell cell, Names names) implements TraceEntry.Variable {
        @Override
        public Location location() {
            return cell.location;
        }

        @Override
        public String name() {
            return names.of(cell);
        }

        @Override
        public String valueOf(Write write) {
            return names.valueOf(cell, write);
        }
    }

    @Override
    public void note(Strand strand, Step.@Nullable Kind kind, @Nullable Object subject, String detail) {
        started |= strand.index > 0 || kind == Step.Kind.START || kind == Step.Kind.STUCK;
        if (!started) {
            return;
        }
        if (kind == null && strand.observer.time() <= 1) {
            names.name(strand.thread(), strand.name);
        }
        TraceEntry step = add(strand, kind);
        step.detail = detail;
        step.hidden |= kind != Step.Kind.STUCK && strand.pace.idleTurns() >= Bound.IDLE_TURNS;
        if (subject != null) {
            step.subject = () -> names.of(subject);
        }
    }

    TraceEntry access(
            Strand strand, Cell cell, Mode mode, @Nullable Write read, @Nullable Write written, boolean trusted) {
        TraceEntry step =
                add(strand, read == null ? Step.Kind.WRITE : written == null ? Step.Kind.READ : Step.Kind.UPDATE);
        step.variable = new Named(cell, names);
        step.mode = mode.word();
        step.read = read;
        step.written = written;
        return inside(step, strand, trusted);
    }

    void fence(Strand strand, Mode mode, boolean trusted) {
        inside(add(strand, Step.Kind.FENCE), strand, trusted).mode = Weakener.fenceWord(mode);
    }

    void call(Strand strand, String call, @Nullable String result) {
        TraceEntry step = new TraceEntry(
                strand.index,
                strand.observer.time(),
                strand.name,
                "",
                result == null ? Step.Kind.ENTER : Step.Kind.RETURN);
        step.subject = () -> result == null || result.isEmpty() ? call : call + " = " + result;
        if (started) {
            trace.add(step);
        }
    }

    void thrown(Strand strand, String source, Throwable thrown) {
        TraceEntry step = new TraceEntry(strand.index, strand.observer.time(), strand.name, source, Step.Kind.THROW);
        step.subject = thrown.getClass()::getSimpleName;
        trace.add(step);
    }

    private static TraceEntry inside(TraceEntry step, Strand strand, boolean trusted) {
        if (trusted) {
            step.call = strand.at.name.isEmpty() || strand.at.origin.isHarness()
                    ? "java.util.concurrent"
                    : strand.at.target();
        }
        return step;
    }

    private TraceEntry add(Strand strand, Step.@Nullable Kind kind) {
        TraceEntry step = new TraceEntry(strand.index, strand.observer.time(), strand.name, strand.at.source(), kind);
        step.hidden = strand.backstage;
        if (started) {
            trace.add(step);
        }
        return step;
    }
}
