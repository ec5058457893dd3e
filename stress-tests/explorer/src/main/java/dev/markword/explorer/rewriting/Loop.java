package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A loop, as a range of a method's instructions, and the locals that it takes from one turn to the next. Those that its end
 * depends on are compared at run time, and a turn that changes them counts towards that end.
 */
final class Loop implements Opcodes {
    /** The jumps back to its head. */
    final List<AbstractInsnNode> backEdges = new ArrayList<>();

    /** The conditional jumps that can leave it. */
    final List<JumpInsnNode> exitTests = new ArrayList<>();

    /** A load of each local that depends on its own earlier value, and that an exit test depends on. */
    final List<VarInsnNode> counters = new ArrayList<>();

    boolean carriesOthers;
    boolean enclosesLoop;

    private final ControlFlow flow;
    private final int head;
    private int end;

    private Loop(ControlFlow flow, int head) {
        this.flow = flow;
        this.head = head;
    }

    static List<Loop> allIn(MethodNode method) {
        ControlFlow flow = new ControlFlow(method);
        List<Loop> loops = new ArrayList<>();
        for (int i = 0; i < flow.code.length; i++) {
            int head = flow.earliestTarget(i);
            if (head <= i) {
                Loop loop = at(head, loops, flow);
                loop.end = i;
                loop.backEdges.add(flow.code[i]);
            }
        }
        for (Loop loop : loops) {
            loop.analyse();
            for (Loop other : loops) {
                loop.enclosesLoop |= other.head > loop.head && other.end <= loop.end;
            }
        }
        return loops;
    }

    private static Loop at(int head, List<Loop> loops, ControlFlow flow) {
        for (Loop loop : loops) {
            if (loop.head == head) {
                return loop;
            }
        }
        loops.add(new Loop(flow, head));
        return loops.get(loops.size() - 1);
    }

    private void analyse() {
        Map<Integer, BitSet> inputs = new HashMap<>();
        BitSet tested = new BitSet();
        for (int i = head; i <= end; i++) {
            AbstractInsnNode insn = flow.code[i];
            if (insn instanceof IincInsnNode increment) {
                inputsOf(increment.var, inputs).set(increment.var);
            } else if (ControlFlow.isStore(insn) && insn instanceof VarInsnNode store) {
                inputsOf(store.var, inputs).or(localsUsedBefore(i));
                inputsOf(store.var, inputs).or(localsThatLeadTo(i));
            } else if (insn instanceof JumpInsnNode jump && isExitTest(i)) {
                exitTests.add(jump);
                tested.or(localsUsedBefore(i));
            }
        }
        BitSet deciding = closure(tested, inputs);
        for (Map.Entry<Integer, BitSet> written : inputs.entrySet()) {
            int local = written.getKey();
            int load = flow.loadThatReads(local, head);
            if (load != NOP
                    && deciding.get(local)
                    && closure(written.getValue(), inputs).get(local)) {
                counters.add(new VarInsnNode(load, local));
            } else {
                carriesOthers |= load != NOP;
            }
        }
    }

    private static BitSet inputsOf(int local, Map<Integer, BitSet> inputs) {
        inputs.putIfAbsent(local, new BitSet());
        return Objects.requireNonNull(inputs.get(local));
    }

    /** The locals, and all that they are computed from. */
    private static BitSet closure(BitSet locals, Map<Integer, BitSet> inputs) {
        BitSet all = new BitSet();
        all.or(locals);
        for (int before = -1; before != all.cardinality(); ) {
            before = all.cardinality();
            for (Map.Entry<Integer, BitSet> written : inputs.entrySet()) {
                if (all.get(written.getKey())) {
                    all.or(written.getValue());
                }
            }
        }
        return all;
    }

    /** The locals in the expression that ends at this instruction. */
    private BitSet localsUsedBefore(int index) {
        AbstractInsnNode[] code = flow.code;
        BitSet locals = new BitSet();
        for (int i = index - 1; i >= 0 && !(code[i] instanceof JumpInsnNode) && !(code[i] instanceof FrameNode); i--) {
            if (code[i] instanceof VarInsnNode local) {
                boolean staysOnStack = i > 0 && (code[i - 1].getOpcode() == DUP || code[i - 1].getOpcode() == DUP2);
                if (ControlFlow.isStore(local) && !staysOnStack) {
                    break;
                }
                locals.set(local.var);
            } else if (code[i] instanceof MethodInsnNode call && call.desc.endsWith(")V")) {
                break;
            }
        }
        return locals;
    }

    /** The locals in the conditions of the {@code if}s and {@code ?:}s that a store is in, or ends. */
    private BitSet localsThatLeadTo(int store) {
        BitSet locals = new BitSet();
        for (int i = head; i < store; i++) {
            if (flow.isConditional(i)
                    && !isExitTest(i)
                    && (flow.earliestTarget(i) == head || flow.endOfBranches(i) > flow.previousInstruction(store))) {
                locals.or(localsUsedBefore(i));
            }
        }
        return locals;
    }

    private boolean isExitTest(int index) {
        return flow.isConditional(index) && (leaves(flow.earliestTarget(index)) || leaves(index + 1));
    }

    /** Whether the straight code from here on leaves the loop. */
    private boolean leaves(int from) {
        for (int i = from; i >= head && i <= end; i++) {
            int opcode = flow.code[i].getOpcode();
            if ((opcode >= IRETURN && opcode <= RETURN) || opcode == ATHROW) {
                return true;
            } else if (flow.code[i] instanceof JumpInsnNode) {
                int target = flow.earliestTarget(i);
                return opcode == GOTO && (target < head || target > end);
            }
        }
        return true;
    }
}
