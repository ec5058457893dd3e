package dev.markword.weaver.rewrite;

import static dev.markword.weaver.blocks.Dialect.code;

import dev.markword.weaver.blocks.Dialect;
import dev.markword.weaver.classes.ReceiverUses;
import dev.markword.weaver.classes.ReceiverUses.Call;
import dev.markword.weaver.rewrite.ValueFlow.Use;
import dev.markword.weaver.runtime.Hook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The load-time half of lock removal. It notes what each method of a woven class does with {@code this}, and marks each
 * {@code new} whose object the method only calls, locks and uses the fields of, or locks first of all. The run time joins the two.
 */
final class LocalObjects {
    /** Well within a constant's 65,535 bytes. */
    private static final int LONGEST_CALL_LIST = 8192;

    private LocalObjects() {}

    static Map<String, ReceiverUses> receiverUses(ClassNode type) {
        Map<String, ReceiverUses> methods = new HashMap<>();
        for (MethodNode method : type.methods) {
            if ((method.access & Opcodes.ACC_STATIC) == 0) {
                ValueFlow flow = ValueFlow.of(type.name, method, List.of());
                methods.put(
                        method.name + method.desc,
                        flow == null ? leaking(method.access) : judge(method.access, flow.usesOfThis()));
            }
        }
        return Map.copyOf(methods);
    }

    static void mark(String owner, MethodNode method, Set<String> candidates, Dialect dialect) {
        List<TypeInsnNode> allocations = new ArrayList<>();
        for (AbstractInsnNode node : method.instructions) {
            if (node.getOpcode() == Opcodes.NEW && candidates.contains(((TypeInsnNode) node).desc)) {
                allocations.add((TypeInsnNode) node);
            }
        }
        ValueFlow flow = allocations.isEmpty() ? null : ValueFlow.of(owner, method, allocations);
        if (flow == null) {
            return;
        }
        Map<AbstractInsnNode, InsnList> marks = new HashMap<>();
        for (TypeInsnNode allocation : allocations) {
            Set<Use> uses = flow.usesOf(allocation);
            for (Use use : uses) {
                if (use.instruction() instanceof MethodInsnNode call
                        && call.name.equals("<init>")
                        && flow.leavesOnTop(call, allocation)) {
                    InsnList mark = markAfter(call, uses, dialect);
                    if (mark != null) {
                        marks.put(call, mark);
                    }
                }
            }
        }
        marks.forEach(method.instructions::insert);
        method.maxStack += marks.isEmpty() ? 0 : 2;
    }

    private static @Nullable InsnList markAfter(MethodInsnNode constructor, Set<Use> uses, Dialect dialect) {
        ReceiverUses all = judge(0, uses);
        String calls = Call.encode(all.calls());
        if (!all.leaks() && !all.returns() && calls.length() <= LONGEST_CALL_LIST) {
            return dialect.dynamic()
                    ? link(Hook.LINK_CONFINE, constructor.owner, calls)
                    : code(new InsnNode(Opcodes.DUP), new LdcInsnNode(calls), Hook.CONFINE.call());
        }
        AbstractInsnNode next = dialect.dynamic() ? nextUse(constructor, uses) : null;
        List<Call> steps = new ArrayList<>(List.of(ValueFlow.describe(constructor)));
        if (next instanceof MethodInsnNode call && call.getOpcode() != Opcodes.INVOKESTATIC) {
            steps.add(ValueFlow.describe(call));
        } else if (next == null || next.getOpcode() != Opcodes.MONITORENTER) {
            return null;
        }
        return link(Hook.LINK_EARLY_LOCK, constructor.owner, Call.encode(steps));
    }

    /** The next use of the object, if it is the first operand there and no jump comes before it. */
    private static @Nullable AbstractInsnNode nextUse(AbstractInsnNode start, Set<Use> uses) {
        for (AbstractInsnNode node = start.getNext(); node != null; node = node.getNext()) {
            for (Use use : uses) {
                if (use.instruction() == node) {
                    return use.operand() == 0 ? node : null;
                }
            }
            if (node.getOpcode() >= Opcodes.IFEQ && node.getOpcode() <= Opcodes.RETURN) {
                return null;
            }
            if (node instanceof JumpInsnNode || node.getOpcode() == Opcodes.ATHROW) {
                return null;
            }
        }
        return null;
    }

    private static InsnList link(Hook bootstrap, String type, String calls) {
        return code(
                new InsnNode(Opcodes.DUP),
                new InvokeDynamicInsnNode(
                        "created", "(Ljava/lang/Object;)V", bootstrap.handle(), Type.getObjectType(type), calls));
    }

    private static ReceiverUses judge(int access, Set<Use> uses) {
        Set<Call> calls = new LinkedHashSet<>();
        boolean returns = false;
        for (Use use : uses) {
            int opcode = use.instruction().getOpcode();
            if (use.instruction() instanceof MethodInsnNode call
                    && opcode != Opcodes.INVOKESTATIC
                    && use.operand() == 0) {
                calls.add(ValueFlow.describe(call));
            } else if (opcode == Opcodes.ARETURN) {
                returns = true;
            } else if (!keepsIt(opcode, use.operand())) {
                return leaking(access);
            }
        }
        return new ReceiverUses(access, false, returns, List.copyOf(calls));
    }

    private static boolean keepsIt(int opcode, int operand) {
        return switch (opcode) {
            case Opcodes.GETFIELD, Opcodes.MONITORENTER, Opcodes.MONITOREXIT, Opcodes.INSTANCEOF -> true;
            case Opcodes.IFNULL, Opcodes.IFNONNULL, Opcodes.IF_ACMPEQ, Opcodes.IF_ACMPNE -> true;
            case Opcodes.PUTFIELD -> operand == 0;
            default -> false;
        };
    }

    private static ReceiverUses leaking(int access) {
        return new ReceiverUses(access, true, false, List.of());
    }
}
