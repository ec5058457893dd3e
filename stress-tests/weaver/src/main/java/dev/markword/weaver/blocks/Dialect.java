package dev.markword.weaver.blocks;

import dev.markword.weaver.runtime.Hook;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What new code in one class file may use. The file keeps its version.
 *
 * @param dynamic whether {@code invokedynamic} may be used
 * @param slotHolder the name of the class, if it declares the slot itself
 * @param byCall whether its blocks call the engine's fast paths, rather than have them inlined
 */
public record Dialect(
        int majorVersion, boolean dynamic, @Nullable String slotHolder, boolean byCall) {
    public static Dialect of(int version, boolean mayLinkDynamically, @Nullable String slotHolder, boolean byCall) {
        int major = version & 0xFFFF;
        return new Dialect(major, mayLinkDynamically && major >= Opcodes.V1_7, slotHolder, byCall);
    }

    /** Version 50 may have frames too, but the JVM verifies it without if they are missing. */
    boolean needsFrames() {
        return majorVersion >= Opcodes.V1_7;
    }

    AbstractInsnNode lockOf() {
        return dynamic
                ? new InvokeDynamicInsnNode(
                        "lockOf", "(Ljava/lang/Object;)Ljava/lang/Object;", Hook.LINK_LOCK_OF.handle())
                : Hook.LOCK_OF.call();
    }

    AbstractInsnNode enter() {
        return (byCall ? Hook.ENTER_BY_CALL : Hook.ENTER).call();
    }

    AbstractInsnNode exit() {
        return (byCall ? Hook.EXIT_BY_CALL : Hook.EXIT).call();
    }

    /** Pushes a {@code Class} object, without initializing the class. */
    public InsnList pushClass(String internalName) {
        if (majorVersion >= Opcodes.V1_5) {
            return code(new LdcInsnNode(Type.getObjectType(internalName)));
        }
        return code(
                new InsnNode(Opcodes.ICONST_0),
                new TypeInsnNode(Opcodes.ANEWARRAY, internalName),
                new MethodInsnNode(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;"),
                new MethodInsnNode(
                        Opcodes.INVOKEVIRTUAL, "java/lang/Class", "getComponentType", "()Ljava/lang/Class;"));
    }

    public static InsnList code(AbstractInsnNode... instructions) {
        InsnList code = new InsnList();
        for (AbstractInsnNode instruction : instructions) {
            code.add(instruction);
        }
        return code;
    }
}
