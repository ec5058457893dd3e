package dev.markword.weaver.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The default {@code serialVersionUID} is a digest of the modifiers of methods, {@code synchronized} among them. */
final class SerialVersion extends SerialVersionUIDAdder {
    private static final String NAME = "serialVersionUID";
    private static final int STATIC_FINAL = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;

    private long value;

    private SerialVersion() {
        super(Opcodes.ASM9, null);
    }

    static boolean wouldChange(ClassNode type) {
        FieldNode declared = field(type);
        if ((type.access & Opcodes.ACC_ENUM) != 0
                || (declared != null
                        && (declared.access & STATIC_FINAL) == STATIC_FINAL
                        && "JISBC".contains(declared.desc))) {
            return false;
        }
        for (MethodNode method : type.methods) {
            if ((method.access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_PRIVATE)) == Opcodes.ACC_SYNCHRONIZED) {
                return true;
            }
        }
        return false;
    }

    /** A field of that name that is no static final integer means nothing to serialization, but is in the way. */
    static boolean canBePinned(ClassNode type) {
        return field(type) == null;
    }

    static void pin(ClassNode type, ClassReader original) {
        SerialVersion computed = new SerialVersion();
        original.accept(computed, ClassReader.SKIP_CODE);
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC | STATIC_FINAL;
        type.fields.add(new FieldNode(access, NAME, "J", null, computed.value));
    }

    @Override
    protected void addSVUID(long computed) {
        value = computed;
    }

    private static @Nullable FieldNode field(ClassNode type) {
        return type.fields.stream()
                .filter(field -> field.name.equals(NAME))
                .findFirst()
                .orElse(null);
    }
}
