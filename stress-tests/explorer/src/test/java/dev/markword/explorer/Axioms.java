package dev.markword.explorer;

import dev.markword.explorer.model.Mode;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * RC11 as its paper defines it, by axioms over whole execution graphs, and with the rule of JLS 17.4.4 for volatile
 * reads. It shares nothing with the explorer's operational model. A relation is one bit mask for each event.
 */
final class Axioms {
    final Set<String> legal = new TreeSet<>();
    final Set<String> interleaved = new TreeSet<>();

    private final List<Instruction> events = new ArrayList<>();
    private final List<Integer> threads = new ArrayList<>();
    private final int size;

    /** For each write, its place in its field's modification order, from 1. For each read, the place that it reads. */
    private final int[] place;

    private final int[] reads;

    Axioms(List<List<Instruction>> program) {
        for (int thread = 0; thread < program.size(); thread++) {
            events.addAll(program.get(thread));
            threads.addAll(Collections.nCopies(program.get(thread).size(), thread));
        }
        size = events.size();
        place = new int[size];
        reads = new int[size];
        enumerate(0);
    }

    private void enumerate(int event) {
        if (event == size) {
            judge();
            return;
        }
        int writes = (int) IntStream.range(0, size)
                .filter(e -> writes(e) && sameField(e, event))
                .count();
        if (writes(event)) {
            for (int candidate = 1; candidate <= writes; candidate++) {
                int taken = candidate;
                if (IntStream.range(0, event).noneMatch(e -> writes(e) && sameField(e, event) && place[e] == taken)) {
                    place[event] = candidate;
                    reads[event] = candidate - 1; // a swap is atomic
                    enumerate(event + 1);
                }
            }
        } else {
            for (int candidate = 0; candidate <= writes; candidate++) {
                reads[event] = candidate;
                enumerate(event + 1);
            }
        }
    }

    private void judge() {
        int[] sb = where((a, b) -> a < b && threads.get(a).equals(threads.get(b)));
        int[] rf = where((a, b) -> writes(a) && reads(b) && sameField(a, b) && reads[b] == place[a]);
        int[] mo = where((a, b) -> writes(a) && writes(b) && sameField(a, b) && place[a] < place[b]);
        int[] rb = where((a, b) -> !a.equals(b) && reads(a) && writes(b) && sameField(a, b) && reads[a] < place[b]);
        int[] eco = closure(union(rf, mo, rb));
        if (isAcyclic(union(sb, eco))) {
            interleaved.add(outcome());
        }
        int[] id = only(e -> true);
        int[] fences = only(this::isFence);
        int[] sc = only(e -> mode(e) == Mode.VOLATILE);
        int[] sameField = where(this::sameField);
        int[] rs = chain(
                only(this::writes),
                union(id, both(sb, sameField)),
                only(this::writes),
                union(id, closure(chain(rf, only(this::writes)))));
        int[] sw = chain(
                only(e -> mode(e).releases()),
                union(id, chain(fences, sb)),
                rs,
                rf,
                union(id, chain(sb, fences)),
                only(e -> mode(e).acquires()));
        int[] hb = closure(union(sb, sw, chain(sc, mo, sc, rf, sc)));
        int[] elsewhere = both(sb, where((a, b) -> !sameField(a, b)));
        int[] scb = union(sb, chain(elsewhere, hb, elsewhere), both(hb, sameField), mo, rb);
        int[] scFences = both(sc, fences);
        int[] psc = union(
                chain(union(sc, chain(scFences, hb)), scb, union(sc, chain(hb, scFences))),
                chain(scFences, union(hb, chain(hb, eco, hb)), scFences));
        if (isAcyclic(union(sb, rf)) && isAcyclic(eco) && isIrreflexive(chain(hb, union(id, eco))) && isAcyclic(psc)) {
            legal.add(outcome());
        }
    }

    private String outcome() {
        int[] registers = new int[9];
        int[] fields = new int[3];
        int[] last = new int[3];
        for (int write = 0; write < size; write++) {
            Instruction instruction = events.get(write);
            if (writes(write)) {
                for (int read = 0; read < size; read++) {
                    if (reads(read) && sameField(read, write) && reads[read] == place[write]) {
                        registers[events.get(read).register()] = instruction.value();
                    }
                }
                if (place[write] > last[instruction.field()]) {
                    last[instruction.field()] = place[write];
                    fields[instruction.field()] = instruction.value();
                }
            }
        }
        return Arrays.toString(registers) + Arrays.toString(fields);
    }

    private Mode mode(int event) {
        return events.get(event).mode();
    }

    private boolean isFence(int event) {
        return events.get(event).kind() == Kind.FENCE;
    }

    private boolean reads(int event) {
        return !isFence(event) && events.get(event).kind() != Kind.WRITE;
    }

    private boolean writes(int event) {
        return !isFence(event) && events.get(event).kind() != Kind.READ;
    }

    private boolean sameField(int a, int b) {
        return !isFence(a)
                && !isFence(b)
                && events.get(a).field() == events.get(b).field();
    }

    private int[] where(BiPredicate<Integer, Integer> related) {
        int[] relation = new int[size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                relation[a] |= related.test(a, b) ? 1 << b : 0;
            }
        }
        return relation;
    }

    private int[] only(IntPredicate kept) {
        int[] relation = new int[size];
        Arrays.setAll(relation, a -> kept.test(a) ? 1 << a : 0);
        return relation;
    }

    private int[] union(int[]... relations) {
        int[] union = new int[size];
        for (int[] relation : relations) {
            Arrays.setAll(union, a -> union[a] | relation[a]);
        }
        return union;
    }

    private int[] both(int[] one, int[] other) {
        int[] both = new int[size];
        Arrays.setAll(both, a -> one[a] & other[a]);
        return both;
    }

    private int[] chain(int[] first, int[]... rest) {
        int[] chain = first;
        for (int[] next : rest) {
            int[] longer = new int[size];
            for (int a = 0; a < size; a++) {
                for (int via = chain[a]; via != 0; via &= via - 1) {
                    longer[a] |= next[Integer.numberOfTrailingZeros(via)];
                }
            }
            chain = longer;
        }
        return chain;
    }

    private int[] closure(int[] relation) {
        int[] closure = relation.clone();
        for (int via = 0; via < size; via++) {
            for (int a = 0; a < size; a++) {
                closure[a] |= (closure[a] >> via & 1) != 0 ? closure[via] : 0;
            }
        }
        return closure;
    }

    private boolean isIrreflexive(int[] relation) {
        return IntStream.range(0, size).allMatch(a -> (relation[a] >> a & 1) == 0);
    }

    private boolean isAcyclic(int[] relation) {
        return isIrreflexive(closure(relation));
    }
}
