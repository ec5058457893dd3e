package dev.markword.explorer;

import dev.markword.explorer.model.Mode;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs a litmus program in every way on a machine whose threads each have a queue of stores. */
final class StoreBufferMachine {
    private final List<List<Instruction>> program;
    private final boolean buffers;
    private final Set<State> visited = new HashSet<>();
    private final Set<String> outcomes = new HashSet<>();

    /** For each thread: how many instructions it has run, and the writes among them that are still in its buffer. */
    private record State(
            List<Integer> done, List<List<Instruction>> waiting, List<Integer> registers, List<Integer> memory) {}

    private StoreBufferMachine(List<List<Instruction>> program, boolean buffers) {
        this.program = program;
        this.buffers = buffers;
    }

    static Set<String> outcomes(List<List<Instruction>> program, boolean buffers) {
        StoreBufferMachine machine = new StoreBufferMachine(program, buffers);
        machine.visit(new State(
                Collections.nCopies(program.size(), 0),
                Collections.nCopies(program.size(), List.of()),
                Collections.nCopies(9, 0),
                Collections.nCopies(3, 0)));
        return machine.outcomes;
    }

    private void visit(State state) {
        if (!visited.add(state)) {
            return;
        }
        boolean ended = true;
        for (int thread = 0; thread < program.size(); thread++) {
            List<Instruction> waiting = state.waiting.get(thread);
            if (!waiting.isEmpty()) {
                ended = false;
                visit(new State(
                        state.done,
                        with(state.waiting, thread, waiting.subList(1, waiting.size())),
                        state.registers,
                        with(
                                state.memory,
                                waiting.get(0).field(),
                                waiting.get(0).value())));
            }
            if (state.done.get(thread) < program.get(thread).size()) {
                ended = false;
                step(state, thread, program.get(thread).get(state.done.get(thread)));
            }
        }
        if (ended) {
            outcomes.add(state.registers + "" + state.memory);
        }
    }

    private void step(State state, int thread, Instruction next) {
        List<Instruction> waiting = new ArrayList<>(state.waiting.get(thread));
        boolean drains =
                !buffers || next.kind() == Kind.SWAP || (next.kind() != Kind.READ && next.mode() == Mode.VOLATILE);
        if (drains && !waiting.isEmpty()) {
            return;
        }
        List<Integer> registers = state.registers;
        List<Integer> memory = state.memory;
        if (next.kind() == Kind.READ || next.kind() == Kind.SWAP) {
            int value = waiting.stream()
                    .filter(store -> store.field() == next.field())
                    .map(Instruction::value)
                    .reduce(memory.get(next.field()), (older, newer) -> newer);
            registers = with(registers, next.register(), value);
        }
        if (next.kind() == Kind.WRITE && !drains) {
            waiting.add(next);
        } else if (next.kind() == Kind.WRITE || next.kind() == Kind.SWAP) {
            memory = with(memory, next.field(), next.value());
        }
        visit(new State(
                with(state.done, thread, state.done.get(thread) + 1),
                with(state.waiting, thread, waiting),
                registers,
                memory));
    }

    private static <T> List<T> with(List<T> list, int index, T value) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, value);
        return copy;
    }
}
