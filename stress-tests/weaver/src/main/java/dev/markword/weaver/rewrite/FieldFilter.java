package dev.markword.weaver.rewrite;

import dev.markword.weaver.runtime.Hook;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Hides the slot from reflection, at the place where the JDK hides fields of its own. An injector would write to it, and
 * a copier would give two objects one lock. The JDK's own list will not do: it keeps its classes from being unloaded.
 */
public final class FieldFilter extends ClassVisitor {
    /** The class to rewrite. */
    public static final String OWNER = "jdk/internal/reflect/Reflection";

    private static final String METHOD = "filterFields";
    private static final String DESCRIPTOR = "(Ljava/lang/Class;[Ljava/lang/reflect/Field;)[Ljava/lang/reflect/Field;";

    private FieldFilter(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    public static byte[] rewrite(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new FieldFilter(writer), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor code = super.visitMethod(access, name, descriptor, signature, thrown);
        if (!name.equals(METHOD) || !descriptor.equals(DESCRIPTOR)) {
            return code;
        }
        return new MethodVisitor(api, code) {
            @Override
            public void visitInsn(int opcode) {
                if (opcode == Opcodes.ARETURN) {
                    Hook.WITHOUT_SLOT.call().accept(code);
                }
                super.visitInsn(opcode);
            }
        };
    }
}
