package dev.markword.weaver.rewrite;

import dev.markword.weaver.blocks.Dialect;
import dev.markword.weaver.blocks.MethodDispatch;
import dev.markword.weaver.blocks.SynchronizedMethod;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** One attempt at changing a class. Only the methods that need a change are parsed; the others are copied as bytes. */
final class ClassEdit extends ClassVisitor {
    private static final int MAJOR_VERSION_OFFSET = 6;

    /** The name and the fields alone. */
    private final ClassNode type = new ClassNode();

    private final Outline outline;
    private final ClassReader reader;
    private final ClassWriter writer;
    private final Dialect dialect;
    private final boolean weaves;
    private final Set<String> cramped;
    private int methodsSeen;

    private ClassEdit(Outline outline, byte[] bytes, boolean weaves, Dialect dialect, Set<String> cramped) {
        super(Opcodes.ASM9);
        this.outline = outline;
        this.weaves = weaves;
        this.cramped = cramped;
        reader = bytes == outline.bytes ? outline.reader : new ClassReader(bytes);
        writer = new ClassWriter(reader, 0);
        cv = writer;
        this.dialect = dialect;
        type.name = outline.name;
    }

    /** For an included class: its {@code synchronized} methods become blocks, and all blocks dispatch. */
    static byte[] weave(Outline outline, boolean addsSlot, boolean addsSerialVersion, boolean byCall) {
        byte[] bytes = addsSlot ? SlotField.add(outline) : outline.bytes;
        if (!outline.hasSynchronizedMethod && outline.methodsToDispatch.isEmpty() && !addsSerialVersion) {
            return bytes;
        }
        ClassEdit edit = new ClassEdit(outline, bytes, true, dialectOf(outline, true, addsSlot, byCall), Set.of());
        edit.reader.accept(edit, ClassReader.EXPAND_FRAMES);
        if (addsSerialVersion) {
            SerialVersion.pin(outline, edit.writer);
        }
        return edit.writer.toByteArray();
    }

    /** @param cramped the methods, by name and descriptor, that have no room for more than is needed */
    static byte[] dispatch(Outline outline, boolean mayLinkDynamically, boolean byCall, Set<String> cramped) {
        ClassEdit edit = new ClassEdit(
                outline, outline.bytes, false, dialectOf(outline, mayLinkDynamically, false, byCall), cramped);
        edit.reader.accept(edit, ClassReader.EXPAND_FRAMES);
        return edit.writer.toByteArray();
    }

    private static Dialect dialectOf(Outline outline, boolean mayLinkDynamically, boolean hasSlot, boolean byCall) {
        return Dialect.of(
                outline.reader.readUnsignedShort(MAJOR_VERSION_OFFSET),
                mayLinkDynamically,
                hasSlot ? outline.name : null,
                byCall);
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        type.fields.add(new FieldNode(access, name, descriptor, null, null));
        return super.visitField(access, name, descriptor, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        boolean becomesBlock = weaves && (access & Opcodes.ACC_SYNCHRONIZED) != 0 && !name.equals("<clinit>");
        if (!outline.methodsToDispatch.get(methodsSeen++) && !becomesBlock) {
            return super.visitMethod(access, name, descriptor, signature, thrown);
        }
        return new MethodNode(api, access, name, descriptor, signature, thrown) {
            @Override
            public void visitEnd() {
                if (becomesBlock) {
                    SynchronizedMethod.toBlock(type.name, this, dialect);
                }
                rewrite(this);
                accept(writer);
            }
        };
    }

    private void rewrite(MethodNode method) {
        HandOverSites.rewrite(type, method);
        CallRedirects.rewrite(method, dialect);
        if (cramped.contains(method.name + method.desc)) {
            MethodDispatch.rewriteUnpaired(method);
        } else if (hasBlock(method)) {
            MethodDispatch.rewrite(type, method, dialect);
        }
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
