package dev.markword.weaver.rewrite;

import static dev.markword.weaver.blocks.Dialect.code;

import dev.markword.weaver.runtime.Hook;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Marks the places where code gives the JDK an object to lock. */
final class HandOverSites {
    /** Of all the members that the three tests below look for. */
    static final List<String> NAMES = List.of("<init>", "lock", "getClassLoadingLock", "blockingLock");

    private static final String OBJECT = "Ljava/lang/Object;";

    private HandOverSites() {}

    static boolean passesLockToJdk(String owner, String name, String descriptor) {
        return (owner.equals("java/io/Reader") || owner.equals("java/io/Writer"))
                && name.equals("<init>")
                && descriptor.equals("(" + OBJECT + ")V");
    }

    static boolean maySetLockField(int opcode, String name, String descriptor) {
        return opcode == Opcodes.PUTFIELD && name.equals("lock") && descriptor.equals(OBJECT);
    }

    static boolean returnsLockToJdk(int access, String name, String descriptor) {
        return (access & Opcodes.ACC_STATIC) == 0
                && ((name.equals("getClassLoadingLock") && descriptor.equals("(Ljava/lang/String;)" + OBJECT))
                        || (name.equals("blockingLock") && descriptor.equals("()" + OBJECT)));
    }

    static void rewrite(ClassNode owner, MethodNode method) {
        boolean returnsLock = returnsLockToJdk(method.access, method.name, method.desc);
        boolean changed = false;
        for (AbstractInsnNode node : method.instructions) {
            InsnList notice = noticeBefore(node, owner, returnsLock);
            if (notice != null) {
                method.instructions.insertBefore(node, notice);
                changed = true;
            }
        }
        method.maxStack += changed ? 2 : 0;
    }

    private static @Nullable InsnList noticeBefore(AbstractInsnNode node, ClassNode owner, boolean returnsLock) {
        if (node instanceof MethodInsnNode call && passesLockToJdk(call.owner, call.name, call.desc)) {
            return code(new InsnNode(Opcodes.DUP), Hook.HAND_OVER.call());
        }
        if (node instanceof FieldInsnNode put
                && maySetLockField(put.getOpcode(), put.name, put.desc)
                && !declares(owner, put)) {
            return code(new InsnNode(Opcodes.DUP2), Hook.HAND_OVER_IN_FIELD.call());
        }
        if (returnsLock && node.getOpcode() == Opcodes.ARETURN) {
            return code(new InsnNode(Opcodes.DUP), new VarInsnNode(Opcodes.ALOAD, 0), Hook.HAND_OVER_AS_RESULT.call());
        }
        return null;
    }

    private static boolean declares(ClassNode owner, FieldInsnNode access) {
        for (FieldNode field : owner.fields) {
            if (field.name.equals(access.name) && field.desc.equals(access.desc)) {
                return access.owner.equals(owner.name);
            }
        }
        return false;
    }
}
