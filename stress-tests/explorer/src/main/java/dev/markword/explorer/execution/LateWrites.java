package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Cell;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.explorer.witness.TraceEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Load buffering: a plain read may see a write that its own thread goes on to cause. No schedule gives that, so it is
 * guessed, as the commit rule of JLS 17.4.8 does.
 *
 * <p>An execution <em>proposes</em> a guess when a write races with an earlier plain read, and has heard of later writes of
 * the reader which that read may take effect after. The same schedule is then run with the read seeing the guess. It counts
 * only if the write does come, and with the same <em>causes</em>: what the reader read from others and wrote for them in
 * between. So all that led to the write was also done without the guess, and no value comes from thin air.
 */
public final class LateWrites {
    /** Causes are looked for among at most so many of a thread's last exchanges with others. */
    private static final int MOST_EXCHANGES = 200;

    private static final int MOST_PROPOSALS = 8;

    final List<Guess> proposals = new ArrayList<>();
    private final Scheduler scheduler;
    private final Heap heap;
    private final @Nullable Guess guess;

    /** By thread: its reads of the writes of others, and its writes that others have read. */
    private final List<List<Exchange>> exchanges = new ArrayList<>();

    /** The read that has seen the guess. */
    private Cell.@Nullable PlainRead guessed;

    private @Nullable Cell guessedCell;
    private @Nullable Object seen;
    private boolean seesLookAlike;
    private @Nullable Write cameTrue;
    private boolean refuted;
    private long holdLookAlike;
    private long holdRealObject;
    private final List<TraceEntry> shown = new ArrayList<>();

    /**
     * A read that is to see a later write.
     *
     * @param step the reader's count of steps
     * @param name stands for the value, as {@link GuessedValue#nameOf} gives it
     * @param causes a hash of what led from the read to the write
     */
    public record Guess(int reader, int step, GuessedValue value, long name, long causes) {
        /** Equal for the same guess in another execution. */
        long key() {
            return Surroundings.mix(Surroundings.mix(causes + name) + ((long) step << Byte.SIZE | reader));
        }
    }

    private record Exchange(int time, Cell cell, Write write, boolean own) {}

    LateWrites(Scheduler scheduler, Heap heap, @Nullable Guess guess) {
        this.scheduler = scheduler;
        this.heap = heap;
        this.guess = guess;
    }

    /** Whether a read has seen a guess that may yet come true. */
    boolean isOpen() {
        return guessed != null && cameTrue == null;
    }

    /** Whether it must hear of every read of a reference, as the guess was of an object that had yet to be made. */
    boolean followsReferences() {
        return seesLookAlike;
    }

    /** For the end: whether the execution rests on a guess that did not come true. */
    boolean hasFailed() {
        return refuted || isOpen();
    }

    /** The thread has read a write. Returns whether it is to see the guess instead, which is then in the heap. */
    boolean read(Strand self, Cell cell, Write write, boolean plain) {
        int time = self.observer.time();
        if (write.thread() >= 0 && write.thread() != self.index) {
            note(self.index, new Exchange(time, cell, write, false));
            note(write.thread(), new Exchange(write.time(), cell, write, true));
        }
        if (isOpen() && cell.equals(guessedCell) && self.index == Objects.requireNonNull(guess).reader) {
            refuteIf(!plain);
            cell.store(guess.value.bits(), seen);
            return true;
        }
        refuteIf(seesLookAlike && confuses(self, write.reference));
        if (!plain) {
            return false;
        }
        Cell.PlainRead read = cell.notePlainRead(self.index, self.steps(), time, write, self.at);
        if (guess == null || guessed != null || guess.reader != self.index || guess.step != self.steps()) {
            return false;
        }
        Object made = guess.value.birth() == 0 ? null : heap.bornAs(guess.value.birth());
        seesLookAlike = guess.value.birth() != 0 && made == null;
        seen = made != null ? made : guess.value.reference();
        guessed = read;
        guessedCell = cell;
        refuteIf(seesLookAlike && seen == null);
        cell.store(guess.value.bits(), seen);
        return true;
    }

    /** The entry is of a read that has seen the guess. */
    void show(TraceEntry entry) {
        shown.add(entry);
    }

    /** The thread is about to write a part of the object, or to lock it. */
    @SuppressWarnings("ReferenceEquality")
    void change(@Nullable Object object) {
        refuteIf(seesLookAlike && object == seen);
    }

    /** The thread has made this write, whose value is known by now. */
    void wrote(Strand self, Cell cell, Write write, Memory memory) {
        cell.forgetPlainRead(self.index);
        if (guess == null) {
            for (Cell.PlainRead read : cell.plainReads()) {
                if (read != null && !cell.sameValue(read.seen(), write)) {
                    propose(self, cell, write, read);
                }
            }
        } else if (guessed != null && cameTrue == null && cell.equals(guessedCell)) {
            refuted |= self.index == guess.reader;
            OptionalLong causes = causes(self, cell, write, guessed);
            if (causes.isPresent()
                    && causes.getAsLong() == guess.causes
                    && GuessedValue.nameOf(write, heap) == guess.name
                    && (!seesLookAlike || guess.value.looksLike(write, heap))) {
                cameTrue = write;
                memory.readEarly(scheduler.strands().get(guess.reader).observer, guessed.time(), write);
                shown.forEach(entry -> entry.sawLater(write));
            }
        }
    }

    private void propose(Strand self, Cell cell, Write write, Cell.PlainRead read) {
        OptionalLong causes = causes(self, cell, write, read);
        if (causes.isPresent()) {
            scheduler.decisions.bounds.meet(Bound.LATE_WRITES, read.at().place());
            if (proposals.size() < MOST_PROPOSALS) {
                proposals.add(new Guess(
                        read.thread(),
                        read.step(),
                        GuessedValue.of(write, heap),
                        GuessedValue.nameOf(write, heap),
                        causes.getAsLong()));
            }
        }
    }

    /** Returns a hash of what led from the read to the write, or nothing if the read cannot see the write by a guess. */
    private OptionalLong causes(Strand writer, Cell cell, Write write, Cell.PlainRead read) {
        int heard = writer.observer.heardOf(read.thread());
        if (heard <= read.time()
                || writer.observer.knows(read.thread(), read.time())
                || !write.equals(cell.location.last())) {
            return OptionalLong.empty();
        }
        List<Exchange> all = exchangesOf(read.thread());
        Set<Long> causes = new HashSet<>();
        boolean hasCause = false;
        for (int i = Math.max(0, all.size() - MOST_EXCHANGES); i < all.size(); i++) {
            Exchange exchange = all.get(i);
            if (exchange.time > read.time()
                    && exchange.time <= heard
                    && (exchange.own || !exchange.cell.equals(cell))) {
                if (exchange.own && !exchange.write.mayOvertakeReadAt(read.time())) {
                    return OptionalLong.empty();
                }
                hasCause |= exchange.own;
                causes.add(nameOf(exchange));
            }
        }
        if (all.size() > MOST_EXCHANGES && all.get(all.size() - MOST_EXCHANGES).time > read.time()) {
            scheduler.decisions.bounds.meet(Bound.LATE_WRITES, read.at().place());
            return OptionalLong.empty();
        }
        return hasCause && !isKnownToAnother(read)
                ? OptionalLong.of(causes.stream().mapToLong(Long::longValue).sum())
                : OptionalLong.empty();
    }

    /** The reader has then synchronized since, and what it did that way is not among the causes. */
    private boolean isKnownToAnother(Cell.PlainRead read) {
        return scheduler.strands().stream()
                .anyMatch(other -> other.index != read.thread() && other.observer.knows(read.thread(), read.time()));
    }

    private long nameOf(Exchange exchange) {
        Tracked owner = exchange.cell.owner;
        long place = owner.object == null
                ? 0
                : System.identityHashCode(owner.object) + (exchange.cell.offset << Integer.SIZE);
        return Surroundings.mix(
                Surroundings.mix(2 * place + (exchange.own ? 1 : 0)) + GuessedValue.nameOf(exchange.write, heap));
    }

    /** Whether the thread could now hold both the look-alike and the real object, and so tell them apart. */
    @SuppressWarnings("ReferenceEquality")
    private boolean confuses(Strand self, @Nullable Object reference) {
        long thread = 1L << self.index;
        Guess made = Objects.requireNonNull(guess);
        Tracked tracked = reference == null ? null : heap.find(reference);
        holdLookAlike |= 1L << made.reader | (reference == seen ? thread : 0);
        holdRealObject |= tracked != null && tracked.birth == made.value.birth() ? thread : 0;
        holdRealObject |= cameTrue == null ? 0 : 1L << cameTrue.thread();
        return (holdLookAlike & holdRealObject) != 0;
    }

    private void note(int thread, Exchange exchange) {
        List<Exchange> all = exchangesOf(thread);
        Exchange last = all.isEmpty() ? null : all.get(all.size() - 1);
        if (last != null
                && last.write.equals(exchange.write)
                && (exchange.own || scheduler.current().pace.idleTurns() > 0)) {
            return;
        }
        if (all.size() == 4 * MOST_EXCHANGES) {
            all.subList(0, 2 * MOST_EXCHANGES).clear();
        }
        all.add(exchange);
    }

    private List<Exchange> exchangesOf(int thread) {
        while (exchanges.size() <= thread) {
            exchanges.add(new ArrayList<>());
        }
        return exchanges.get(thread);
    }

    private void refuteIf(boolean condition) {
        if (condition) {
            refuted = true;
            throw scheduler.halt(new Verdict(Verdict.Kind.VOID, ""));
        }
    }
}
