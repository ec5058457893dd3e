package dev.markword.weaver;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;
import static org.objectweb.asm.Opcodes.V1_1;

import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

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
