package dev.markword.weaver;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;
import static org.objectweb.asm.Opcodes.V1_1;

import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Class files that no current compiler writes. Each has {@code static run(Object, Runnable, Object)}. */
public final class Shapes {
    public static final int LONGEST_METHOD = 65_535;

    /** The length of {@link #block} with no padding. */
    public static final int BLOCK = 16;

    private Shapes() {}

    /** As javac 1.1 left a block. */
    public static byte[] subroutine(String name) {
        return define(name, V1_1, 0, code -> {
            Label start = new Label();
            Label handler = new Label();
            Label exit = new Label();
            code.visitTryCatchBlock(start, handler, handler, null);
            monitor(code, 0, MONITORENTER);
            code.visitLabel(start);
            runInside(code);
            code.visitJumpInsn(JSR, exit);
            code.visitInsn(RETURN);
            code.visitLabel(handler);
            monitor(code, 0, MONITOREXIT);
            code.visitInsn(ATHROW);
            code.visitLabel(exit);
            code.visitVarInsn(ASTORE, 3);
            monitor(code, 0, MONITOREXIT);
            code.visitVarInsn(RET, 3);
        });
    }

    /** Hand over hand: the third argument is locked first, and released first. */
    public static byte[] overlapping(String name) {
        return define(name, V17, 0, code -> {
            monitor(code, 2, MONITORENTER);
            monitor(code, 0, MONITORENTER);
            monitor(code, 2, MONITOREXIT);
            runInside(code);
            monitor(code, 0, MONITOREXIT);
            code.visitInsn(RETURN);
        });
    }

    /** As Clojure's {@code locking}: the object moves to a second local, which is cleared before each exit. */
    public static byte[] clearedLocal(String name) {
        return define(name, V17, 0, code -> {
            Label start = new Label();
            Label end = new Label();
            Label handler = new Label();
            code.visitTryCatchBlock(start, end, handler, null);
            loadAndClear(code, 0);
            code.visitVarInsn(ASTORE, 3);
            monitor(code, 3, MONITORENTER);
            code.visitLabel(start);
            runInside(code);
            code.visitLabel(end);
            loadAndClear(code, 3);
            code.visitInsn(MONITOREXIT);
            code.visitInsn(RETURN);
            code.visitLabel(handler);
            loadAndClear(code, 3);
            code.visitInsn(MONITOREXIT);
            code.visitInsn(ATHROW);
        });
    }

    /** With a {@code long} and an {@code Object} field of that one name, as an obfuscator writes. It locks the second. */
    public static byte[] twoFields(String name, String field) {
        String owner = name.replace('.', '/');
        ClassNode type = new ClassNode();
        new ClassReader(block(name, 0)).accept(type, 0);
        type.visitField(ACC_PRIVATE, field, "J", null, null);
        type.visitField(ACC_PRIVATE | ACC_FINAL, field, "Ljava/lang/Object;", null, null);
        MethodNode code = new MethodNode();
        code.visitVarInsn(ALOAD, 0);
        code.visitLdcInsn(12_345L);
        code.visitFieldInsn(PUTFIELD, owner, field, "J");
        code.visitVarInsn(ALOAD, 0);
        code.visitTypeInsn(NEW, "java/lang/Object");
        code.visitInsn(DUP);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitFieldInsn(PUTFIELD, owner, field, "Ljava/lang/Object;");
        InsnList constructor = type.methods.get(0).instructions;
        constructor.insertBefore(constructor.getLast(), code.instructions);
        MethodVisitor work = type.visitMethod(ACC_PUBLIC, "work", "()V", null, null);
        work.visitVarInsn(ALOAD, 0);
        work.visitFieldInsn(GETFIELD, owner, field, "Ljava/lang/Object;");
        work.visitVarInsn(ASTORE, 1);
        monitor(work, 1, MONITORENTER);
        monitor(work, 1, MONITOREXIT);
        work.visitInsn(RETURN);
        work = type.visitMethod(ACC_PUBLIC | ACC_STATIC, "workOnANewOne", "()V", null, null);
        work.visitTypeInsn(NEW, owner);
        work.visitInsn(DUP);
        work.visitMethodInsn(INVOKESPECIAL, owner, "<init>", "()V", false);
        work.visitMethodInsn(INVOKEVIRTUAL, owner, "work", "()V", false);
        work.visitInsn(RETURN);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    public static byte[] block(String name, int padding) {
        return define(name, V17, 0, code -> {
            Label start = new Label();
            Label end = new Label();
            Label handler = new Label();
            code.visitTryCatchBlock(start, end, handler, null);
            monitor(code, 0, MONITORENTER);
            code.visitLabel(start);
            pad(code, padding + 2);
            runInside(code);
            monitor(code, 0, MONITOREXIT);
            code.visitLabel(end);
            code.visitInsn(RETURN);
            code.visitLabel(handler);
            monitor(code, 0, MONITOREXIT);
            code.visitInsn(ATHROW);
        });
    }

    public static byte[] staticMethod(String name, int version, int padding) {
        return define(name, version, ACC_SYNCHRONIZED, code -> {
            pad(code, padding);
            runInside(code);
            code.visitInsn(RETURN);
        });
    }

    private static byte[] define(String name, int version, int access, Consumer<MethodVisitor> body) {
        ClassWriter type = new ClassWriter(version == V17 ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
        type.visit(version, ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
        MethodVisitor code = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        String descriptor = "(Ljava/lang/Object;Ljava/lang/Runnable;Ljava/lang/Object;)V";
        code = type.visitMethod(ACC_PUBLIC | ACC_STATIC | access, "run", descriptor, null, null);
        body.accept(code);
        code.visitMaxs(0, 0);
        return type.toByteArray();
    }

    private static void monitor(MethodVisitor code, int local, int opcode) {
        code.visitVarInsn(ALOAD, local);
        code.visitInsn(opcode);
    }

    private static void loadAndClear(MethodVisitor code, int local) {
        code.visitVarInsn(ALOAD, local);
        code.visitInsn(ACONST_NULL);
        code.visitVarInsn(ASTORE, local);
    }

    private static void runInside(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 1);
        code.visitMethodInsn(INVOKEINTERFACE, "java/lang/Runnable", "run", "()V", true);
    }

    private static void pad(MethodVisitor code, int bytes) {
        for (int i = 0; i < bytes; i++) {
            code.visitInsn(NOP);
        }
    }
}
