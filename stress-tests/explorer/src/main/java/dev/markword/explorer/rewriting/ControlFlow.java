package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Where the instructions of a method lead, before any has been added. Each is known by its index. */
final class ControlFlow implements Opcodes {
    final AbstractInsnNode[] code;
    private final MethodNode method;

    ControlFlow(MethodNode method) {
        this.method = method;
        code = method.instructions.toArray();
    }

    static boolean isStore(AbstractInsnNode insn) {
        return insn.getOpcode() >= ISTORE && insn.getOpcode() <= ASTORE;
    }

    boolean isConditional(int index) {
        return code[index] instanceof JumpInsnNode && code[index].getOpcode() != GOTO;
    }

    /** Returns {@link Integer#MAX_VALUE} for an instruction that does not jump. */
    int earliestTarget(int index) {
        int earliest = Integer.MAX_VALUE;
        for (LabelNode label : targets(code[index])) {
            earliest = Math.min(earliest, indexOf(label));
        }
        return earliest;
    }

    /** Where the two arms of a conditional jump come together again. */
    int endOfBranches(int index) {
        int target = earliestTarget(index);
        int before = previousInstruction(target);
        return before > index && code[before].getOpcode() == GOTO ? Math.max(target, earliestTarget(before)) : target;
    }

    /** Passes over labels, line numbers and frames. */
    int previousInstruction(int index) {
        int before = index - 1;
        while (before > 0 && code[before].getOpcode() < 0) {
            before--;
        }
        return before;
    }

    /** Returns the opcode that loads the value which the local has at the index, or {@code NOP} if nothing ever does. */
    int loadThatReads(int local, int from) {
        BitSet visited = new BitSet();
        BitSet open = new BitSet();
        for (int i = from; i >= 0; i = open.nextSetBit(0)) {
            open.clear(i);
            visited.set(i);
            if (code[i] instanceof IincInsnNode increment && increment.var == local) {
                return ILOAD;
            } else if (!(code[i] instanceof VarInsnNode access && access.var == local)) {
                addSuccessors(i, open);
                open.andNot(visited);
            } else if (code[i].getOpcode() <= ALOAD) {
                return code[i].getOpcode();
            }
        }
        return NOP;
    }

    private void addSuccessors(int index, BitSet successors) {
        AbstractInsnNode insn = code[index];
        int opcode = insn.getOpcode();
        boolean goesOn = opcode != GOTO && opcode != ATHROW && (opcode < RET || opcode > RETURN);
        if (goesOn && index + 1 < code.length) {
            successors.set(index + 1);
        }
        for (LabelNode label : targets(insn)) {
            successors.set(indexOf(label));
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (opcode >= 0 && indexOf(block.start) <= index && index < indexOf(block.end)) {
                successors.set(indexOf(block.handler));
            }
        }
    }

    private int indexOf(LabelNode label) {
        return method.instructions.indexOf(label);
    }

    private static List<LabelNode> targets(AbstractInsnNode insn) {
        if (insn instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        } else if (insn instanceof TableSwitchInsnNode table) {
            return with(table.dflt, table.labels);
        }
        return insn instanceof LookupSwitchInsnNode lookup ? with(lookup.dflt, lookup.labels) : List.of();
    }

    private static List<LabelNode> with(LabelNode first, List<LabelNode> others) {
        List<LabelNode> all = new ArrayList<>(others);
        all.add(first);
        return all;
    }
}
