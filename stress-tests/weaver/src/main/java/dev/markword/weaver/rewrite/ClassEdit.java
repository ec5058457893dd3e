package dev.markword.weaver.rewrite;

import dev.markword.weaver.blocks.Dialect;
import dev.markword.weaver.blocks.MethodDispatch;
import dev.markword.weaver.blocks.SynchronizedMethod;
import dev.markword.weaver.classes.ClassRecord;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** One attempt at changing a class: {@link #weave} if it is included, then {@link #dispatch}. */
final class ClassEdit {
    final ClassNode type = new ClassNode();

    private final ClassReader original;
    private final Dialect dialect;

    ClassEdit(ClassReader original, boolean mayLinkDynamically) {
        this.original = original;
        original.accept(type, ClassReader.EXPAND_FRAMES);
        dialect = Dialect.of(type.version, mayLinkDynamically);
    }

    /** Returns the private monitors that a confined object can do without. */
    List<String> weave(ClassFiles files, boolean addsSlot, boolean addsSerialVersion) {
        List<String> privateMonitors = PrivateMonitors.weave(type, files, dialect);
        if (addsSerialVersion) {
            SerialVersion.pin(type, original);
        }
        if (addsSlot && type.fields.stream().noneMatch(field -> field.name.equals(ClassRecord.SLOT))) {
            int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;
            type.fields.add(new FieldNode(access, ClassRecord.SLOT, "Ljava/lang/Object;", null, null));
        }
        for (MethodNode method : type.methods) {
            if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0 && !method.name.equals("<clinit>")) {
                SynchronizedMethod.toBlock(type.name, method, dialect);
            }
        }
        return privateMonitors;
    }

    /**
     * Returns the new class file.
     *
     * @param candidates the classes whose new objects may lose their locks
     * @param cramped the methods, by name and descriptor, that have no room for more than is needed
     */
    byte[] dispatch(Set<String> candidates, Set<String> cramped) {
        for (MethodNode method : type.methods) {
            boolean roomy = !cramped.contains(method.name + method.desc);
            if (roomy) {
                LocalObjects.mark(type.name, method, candidates, dialect);
            }
            HandOverSites.rewrite(type, method);
            CallRedirects.rewrite(method, dialect);
            if (!roomy) {
                MethodDispatch.rewriteUnpaired(method);
            } else if (hasBlock(method)) {
                MethodDispatch.rewrite(type, method, dialect);
            }
        }
        ClassWriter writer = new ClassWriter(original, 0);
        type.accept(writer);
        return writer.toByteArray();
    }

    private static boolean hasBlock(MethodNode method) {
        for (AbstractInsnNode node : method.instructions) {
            if (node.getOpcode() == Opcodes.MONITORENTER || node.getOpcode() == Opcodes.MONITOREXIT) {
                return true;
            }
        }
        return false;
    }
}
