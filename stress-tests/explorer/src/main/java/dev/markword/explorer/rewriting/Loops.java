package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds a method's loops, and tells those that count towards their end from those that wait for something. Only a loop
 * of the second kind can be called endless, however long the first goes on.
 */
final class Loops implements Opcodes {
    /** Once classified: the reads of a flag that alone can end a loop, as in {@code while (!stop)}. */
    final Set<AbstractInsnNode> flags = new HashSet<>();

    private final InsnList list;
    private final AbstractInsnNode[] code;

    Loops(InsnList list) {
        this.list = list;
        code = list.toArray();
    }

    /** Returns each jump that goes backwards, with the kind of its loop. */
    Map<AbstractInsnNode, Action> classify() {
        int[] heads = new int[code.length];
        int[] ends = new int[code.length];
        for (int i = 0; i < code.length; i++) {
            heads[i] = earliestTarget(code[i]);
            if (heads[i] <= i) {
                ends[heads[i]] = i;
            }
        }
        Map<AbstractInsnNode, Action> loops = new HashMap<>();
        int lastWaiting = -1;
        for (int i = 0; i < code.length; i++) {
            if (heads[i] <= i && counts(heads[i], ends[heads[i]])) {
                loops.put(code[i], lastWaiting > heads[i] ? Action.COUNTED_OUTER_LOOP : Action.COUNTED_LOOP);
            } else if (heads[i] <= i) {
                loops.put(code[i], Action.LOOP);
                lastWaiting = i;
                findFlag(heads[i], ends[heads[i]]);
            }
        }
        return loops;
    }

    private void findFlag(int head, int end) {
        List<AbstractInsnNode> tests = new ArrayList<>();
        Set<String> written = new HashSet<>();
        for (int i = head; i <= end; i++) {
            int opcode = code[i].getOpcode();
            if (code[i] instanceof JumpInsnNode jump && opcode != GOTO) {
                if (leaves(list.indexOf(jump.label), head, end) || leaves(i + 1, head, end)) {
                    tests.add(
                            opcode == IFEQ || opcode == IFNE || opcode == IFNULL || opcode == IFNONNULL
                                    ? code[i - 1]
                                    : jump);
                }
            } else if (code[i] instanceof FieldInsnNode field && (opcode == PUTFIELD || opcode == PUTSTATIC)) {
                written.add(field.name);
            }
        }
        if (tests.size() == 1 && tests.get(0) instanceof FieldInsnNode flag && !written.contains(flag.name)) {
            flags.add(flag);
        }
    }

    private int earliestTarget(AbstractInsnNode insn) {
        if (insn instanceof JumpInsnNode jump) {
            return list.indexOf(jump.label);
        } else if (insn instanceof TableSwitchInsnNode table) {
            return earliest(table.dflt, table.labels);
        }
        return insn instanceof LookupSwitchInsnNode lookup ? earliest(lookup.dflt, lookup.labels) : Integer.MAX_VALUE;
    }

    private int earliest(LabelNode first, List<LabelNode> others) {
        int earliest = list.indexOf(first);
        for (LabelNode label : others) {
            earliest = Math.min(earliest, list.indexOf(label));
        }
        return earliest;
    }

    /** Whether a way out of the loop tests a local whose value depends on its value in the turn before. */
    private boolean counts(int head, int end) {
        Set<Integer> counters = new HashSet<>();
        for (int i = head; i <= end; i++) {
            if (code[i] instanceof IincInsnNode increment) {
                counters.add(increment.var);
            } else if (isStore(code[i]) && code[i] instanceof VarInsnNode store) {
                Set<Integer> inputs = localsUsedBefore(i);
                if (inputs.contains(store.var) || overlap(inputs, counters)) {
                    counters.add(store.var);
                }
            }
        }
        for (int i = head; i <= end; i++) {
            if (code[i] instanceof JumpInsnNode jump && jump.getOpcode() != GOTO) {
                boolean exits = leaves(list.indexOf(jump.label), head, end) || leaves(i + 1, head, end);
                if (exits && overlap(localsUsedBefore(i), counters)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The locals in the expression that ends at this instruction. */
    private Set<Integer> localsUsedBefore(int index) {
        Set<Integer> locals = new HashSet<>();
        for (int i = index - 1; i >= 0 && !(code[i] instanceof JumpInsnNode) && !(code[i] instanceof FrameNode); i--) {
            if (code[i] instanceof VarInsnNode local) {
                boolean staysOnStack = i > 0 && (code[i - 1].getOpcode() == DUP || code[i - 1].getOpcode() == DUP2);
                if (isStore(local) && !staysOnStack) {
                    break;
                }
                locals.add(local.var);
            } else if (code[i] instanceof MethodInsnNode call && call.desc.endsWith(")V")) {
                break;
            }
        }
        return locals;
    }

    /** Whether the straight code from here on leaves the loop. */
    private boolean leaves(int from, int head, int end) {
        for (int i = from; i >= head && i <= end; i++) {
            int opcode = code[i].getOpcode();
            if ((opcode >= IRETURN && opcode <= RETURN) || opcode == ATHROW) {
                return true;
            } else if (code[i] instanceof JumpInsnNode jump) {
                int target = list.indexOf(jump.label);
                return opcode == GOTO && (target < head || target > end);
            }
        }
        return true;
    }

    private static boolean isStore(AbstractInsnNode insn) {
        return insn.getOpcode() >= ISTORE && insn.getOpcode() <= ASTORE;
    }

    private static boolean overlap(Set<Integer> some, Set<Integer> others) {
        return !Collections.disjoint(some, others);
    }
}
