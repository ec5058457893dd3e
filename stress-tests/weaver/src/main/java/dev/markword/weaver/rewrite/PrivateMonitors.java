package dev.markword.weaver.rewrite;

import dev.markword.weaver.blocks.Dialect;
import dev.markword.weaver.rewrite.ValueFlow.Use;
import dev.markword.weaver.runtime.Hook;
import dev.markword.weaver.runtime.MonitorMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Weaves {@code private final Object lock = new Object()} by creating a stand-in instead. That is done only if the
 * class and its nestmates use the field for nothing but its monitor, so that no code can tell.
 */
final class PrivateMonitors {
    private static final int PRIVATE_FINAL = Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL;

    private PrivateMonitors() {}

    /** Returns the instance fields that it wove and that serve only in blocks, so that they can do without a lock. */
    static List<String> weave(ClassNode type, ClassFiles files, Dialect dialect) {
        List<FieldNode> fields = new ArrayList<>();
        for (FieldNode field : type.fields) {
            if ((field.access & PRIVATE_FINAL) == PRIVATE_FINAL
                    && field.desc.equals("Ljava/lang/Object;")
                    && isUsedOnly(PrivateMonitors::usesMonitor, type, field, type)) {
                fields.add(field);
            }
        }
        List<ClassNode> nestmates = fields.isEmpty() ? null : nestmates(type, files);
        if (nestmates == null) {
            return List.of();
        }
        List<String> removable = new ArrayList<>();
        for (FieldNode field : fields) {
            if (nestmates.stream().allMatch(mate -> isUsedOnly(PrivateMonitors::usesMonitor, type, field, mate))) {
                if ((field.access & Opcodes.ACC_STATIC) == 0
                        && Stream.concat(Stream.of(type), nestmates.stream())
                                .allMatch(user -> isUsedOnly(PrivateMonitors::isBlock, type, field, user))) {
                    removable.add(field.name);
                }
                replaceObject(type, field, dialect);
            }
        }
        return removable;
    }

    private static boolean isUsedOnly(Predicate<Use> allowed, ClassNode owner, FieldNode field, ClassNode user) {
        for (MethodNode method : user.methods) {
            List<FieldInsnNode> reads = new ArrayList<>();
            for (FieldInsnNode access : accesses(owner, field, method)) {
                if (!isWrite(access)) {
                    reads.add(access);
                } else if (!storesNewObject(access)) {
                    return false;
                }
            }
            if (!reads.isEmpty() && !allUses(allowed, ValueFlow.of(user.name, method, reads), reads)) {
                return false;
            }
        }
        return true;
    }

    private static boolean allUses(Predicate<Use> allowed, @Nullable ValueFlow flow, List<FieldInsnNode> reads) {
        return flow != null
                && reads.stream().flatMap(read -> flow.usesOf(read).stream()).allMatch(allowed);
    }

    private static boolean isBlock(Use use) {
        int opcode = use.instruction().getOpcode();
        return opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT;
    }

    private static boolean usesMonitor(Use use) {
        int opcode = use.instruction().getOpcode();
        if (!(use.instruction() instanceof MethodInsnNode call)) {
            return isBlock(use);
        }
        if (call.owner.equals("kotlin/jvm/internal/Intrinsics")) {
            return call.name.startsWith("checkNotNull"); // of the cast that Kotlin needs to call wait
        }
        MonitorMethod target = MonitorMethod.find(opcode == Opcodes.INVOKESTATIC, call.owner, call.name, call.desc);
        return target != null
                && use.operand() == target.monitorOperand()
                && (target != MonitorMethod.HOLDS_LOCK || call.owner.equals("java/lang/Thread"));
    }

    /** With no label between them, nothing else can reach the store. */
    private static boolean storesNewObject(FieldInsnNode write) {
        return write.getPrevious() instanceof MethodInsnNode call
                && call.owner.equals("java/lang/Object")
                && call.name.equals("<init>")
                && call.getPrevious().getOpcode() == Opcodes.DUP
                && call.getPrevious().getPrevious().getOpcode() == Opcodes.NEW;
    }

    private static void replaceObject(ClassNode type, FieldNode field, Dialect dialect) {
        for (MethodNode method : type.methods) {
            for (FieldInsnNode access : accesses(type, field, method)) {
                if (isWrite(access)) {
                    InsnList code = dialect.pushClass(type.name);
                    code.insert(new InsnNode(Opcodes.POP));
                    code.add(Hook.NEW_MONITOR.call());
                    method.instructions.insertBefore(access, code);
                }
            }
        }
    }

    private static List<FieldInsnNode> accesses(ClassNode owner, FieldNode field, MethodNode method) {
        List<FieldInsnNode> found = new ArrayList<>();
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof FieldInsnNode access
                    && access.owner.equals(owner.name)
                    && access.name.equals(field.name)
                    && access.desc.equals(field.desc)) {
                found.add(access);
            }
        }
        return found;
    }

    private static boolean isWrite(FieldInsnNode access) {
        return access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC;
    }

    /** Returns the other classes that may read the private fields, or null if one of them cannot be found. */
    private static @Nullable List<ClassNode> nestmates(ClassNode type, ClassFiles files) {
        ClassNode host = type.nestHostClass == null ? type : parse(files.read(type.nestHostClass));
        if (host == null) {
            return null;
        }
        List<ClassNode> mates = new ArrayList<>(host == type ? List.of() : List.of(host));
        for (String name : host.nestMembers == null ? List.<String>of() : host.nestMembers) {
            ClassNode mate = name.equals(type.name) ? type : parse(files.read(name));
            if (mate == null) {
                return null;
            }
            if (mate != type) {
                mates.add(mate);
            }
        }
        return mates;
    }

    private static @Nullable ClassNode parse(@Nullable ClassReader reader) {
        if (reader == null) {
            return null;
        }
        ClassNode node = new ClassNode();
        reader.accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return node;
    }
}
