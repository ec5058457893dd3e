package dev.markword.explorer.rewriting;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Answers one question about what the methods of a class call, from that class alone. */
final class OwnCalls implements Opcodes {
    private final ClassNode type;
    private final Set<MethodNode> visited = new HashSet<>();

    OwnCalls(ClassNode type) {
        this.type = type;
    }

    /** Whether the method, or one of this class that it calls, uses another class of the test or a system property. */
    boolean reachesOut(MethodNode method) {
        for (AbstractInsnNode insn : visited.add(method) ? method.instructions.toArray() : new AbstractInsnNode[0]) {
            if (insn instanceof FieldInsnNode field && isOtherClass(field.owner)) {
                return true;
            } else if (insn instanceof MethodInsnNode call) {
                MethodNode own = ownMethod(call);
                if (isOtherClass(call.owner) || usesGlobalSetting(call) || (own != null && reachesOut(own))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean usesGlobalSetting(MethodInsnNode call) {
        boolean parsesProperty = call.owner.startsWith("java/lang/")
                && call.name.startsWith("get")
                && call.desc.startsWith("(Ljava/lang/String;");
        return call.getOpcode() == INVOKESTATIC
                && (parsesProperty || call.name.endsWith("etProperty") || call.name.endsWith("etDefault"));
    }

    private boolean isOtherClass(String name) {
        return JdkTable.isTested(name) && !name.equals(type.name);
    }

    private @Nullable MethodNode ownMethod(MethodInsnNode call) {
        for (MethodNode method : type.methods) {
            if (call.owner.equals(type.name) && method.name.equals(call.name) && method.desc.equals(call.desc)) {
                return method;
            }
        }
        return null;
    }

    /** Whether an invisible method may reach code that has hooks, other than through one that hides it again. */
    boolean callsHookedCode(MethodNode method) {
        for (AbstractInsnNode insn : method.instructions) {
            if (insn instanceof InvokeDynamicInsnNode || (insn instanceof MethodInsnNode call && !isHidden(call))) {
                return true;
            }
        }
        return false;
    }

    private boolean isHidden(MethodInsnNode call) {
        boolean exact =
                call.getOpcode() == INVOKESTATIC || call.getOpcode() == INVOKESPECIAL || (type.access & ACC_FINAL) != 0;
        MethodNode own = exact ? ownMethod(call) : null;
        return (call.owner.equals(MethodEditor.OBJECT) && call.name.equals("<init>"))
                || (own != null
                        && (own.access & ACC_NATIVE) == 0
                        && JdkTable.treatmentOf(call.owner, call.name, call.desc) == Treatment.INVISIBLE);
    }
}
