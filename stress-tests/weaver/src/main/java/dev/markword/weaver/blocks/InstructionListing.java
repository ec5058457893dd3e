package dev.markword.weaver.blocks;

import dev.markword.weaver.runtime.Hook;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A method's real instructions, numbered, with what its labels, frames and line numbers say about each. */
final class InstructionListing {
    static final int NO_LINE = -1;

    final ClassNode owner;
    final MethodNode method;
    final List<Handler> handlers = new ArrayList<>();

    /** Null if the method is written without frames. */
    final @Nullable VerifierFrames frames;

    private final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final Map<LabelNode, Integer> positions = new HashMap<>();
    private final BitSet joins = new BitSet();
    private final BitSet labelled = new BitSet();
    private final BitSet notifies = new BitSet();

    /** Those that a jump may lead to in the new code: the joins, each entry, and what follows an entry or an exit. */
    private final BitSet landings = new BitSet();

    /** A row of the exception table. */
    record Handler(int start, int end, int target, @Nullable String type) {
        boolean covers(int index) {
            return start <= index && index < end;
        }
    }

    InstructionListing(ClassNode owner, MethodNode method, boolean needsFrames) {
        this.owner = owner;
        this.method = method;
        int line = firstLine(method);
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LabelNode label) {
                positions.put(label, size());
                labelled.set(size());
            } else if (node instanceof LineNumberNode number) {
                line = number.line;
            } else if (!(node instanceof FrameNode)) {
                if (node.getOpcode() == Opcodes.MONITORENTER || node.getOpcode() == Opcodes.MONITOREXIT) {
                    landings.set(node.getOpcode() == Opcodes.MONITORENTER ? size() : size() + 1, size() + 2);
                }
                notifies.set(size(), Hook.NOTIFY.isCalledBy(node) || Hook.NOTIFY_ALL.isCalledBy(node));
                instructions.add(node);
                lines.add(line);
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            handlers.add(new Handler(indexOf(block.start), indexOf(block.end), indexOf(block.handler), block.type));
            joins.set(indexOf(block.handler));
        }
        for (AbstractInsnNode instruction : instructions) {
            for (LabelNode target : targetsOf(instruction)) {
                joins.set(indexOf(target));
            }
        }
        landings.or(joins);
        BitSet framed = (BitSet) landings.clone();
        framed.or(notifies);
        frames = needsFrames ? VerifierFrames.of(owner.name, method, framed) : null;
    }

    /** Whether the instruction is a notify before which the local may be read. A block's need not be, on a path with no exit. */
    boolean notifiesWithReferenceIn(int index, int local) {
        if (frames == null || !notifies.get(index)) {
            return false;
        }
        List<Object> locals = frames.before(index).locals();
        return local < locals.size() && locals.get(local) instanceof String;
    }

    int size() {
        return instructions.size();
    }

    AbstractInsnNode at(int index) {
        return instructions.get(index);
    }

    int opcodeAt(int index) {
        return index < 0 || index >= size() ? Opcodes.NOP : at(index).getOpcode();
    }

    int lineAt(int index) {
        return lines.get(index);
    }

    int indexOf(LabelNode label) {
        return Objects.requireNonNull(positions.get(label));
    }

    /** Whether a jump or an exception leads there. */
    boolean isJoin(int index) {
        return joins.get(index);
    }

    boolean isLanding(int index) {
        return landings.get(index);
    }

    /** Only there can a line, a variable or the range of a handler begin or end. */
    boolean isLabelled(int index) {
        return labelled.get(index);
    }

    static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
        if (instruction instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            return withDefault(table.labels, table.dflt);
        }
        return instruction instanceof LookupSwitchInsnNode lookup ? withDefault(lookup.labels, lookup.dflt) : List.of();
    }

    private static List<LabelNode> withDefault(List<LabelNode> cases, LabelNode otherwise) {
        List<LabelNode> targets = new ArrayList<>(cases);
        targets.add(otherwise);
        return targets;
    }

    static boolean isReturn(int opcode) {
        return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
    }

    static boolean fallsThrough(int opcode) {
        return !isReturn(opcode)
                && opcode != Opcodes.GOTO
                && opcode != Opcodes.ATHROW
                && opcode != Opcodes.TABLESWITCH
                && opcode != Opcodes.LOOKUPSWITCH;
    }

    /** Whether it only computes on locals and the operand stack, and cannot fail. */
    static boolean isPure(int opcode) {
        return opcode < Opcodes.LDC
                || (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD)
                || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE)
                || (opcode >= Opcodes.POP && opcode <= Opcodes.DMUL)
                || (opcode >= Opcodes.INEG && opcode <= Opcodes.DCMPG);
    }

    private static int firstLine(MethodNode method) {
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return NO_LINE;
    }
}
