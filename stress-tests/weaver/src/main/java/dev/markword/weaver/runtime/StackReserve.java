package dev.markword.weaver.runtime;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes an entry overflow the stack if the exit from the same frame could. The JVM releases a monitor with no call,
 * but the engine needs some, and an exit that overflowed would leave the lock held for good.
 *
 * <p>The reserve is the frame of an almost empty method with very many locals. The interpreter builds that frame.
 * Compiled code does not, but HotSpot has it check on entry that all its frames would fit if they were interpreted
 * again, at any point where that can happen. The method's one branch, never taken, is such a point. So once inlined
 * it costs a load, and a few stores in the prologue of the compiled method.
 */
final class StackReserve {
    /** Of eight bytes each. The deepest exit, which wakes a virtual thread, takes 9 KB; compiled code checks by pages. */
    private static final int LOCALS = 1600;

    private static final Runnable PROBE = define();

    private StackReserve() {}

    static void require() {
        PROBE.run();
    }

    private static Runnable define() {
        String name = Type.getInternalName(StackReserve.class) + "Probe";
        ClassWriter type = new ClassWriter(0);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", new String[] {"java/lang/Runnable"});
        type.visitField(Opcodes.ACC_STATIC, "never", "Ljava/lang/Error;", null, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(1, 1);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "()V", null, null);
        Label done = new Label();
        code.visitFieldInsn(Opcodes.GETSTATIC, name, "never", "Ljava/lang/Error;");
        code.visitJumpInsn(Opcodes.IFNULL, done);
        code.visitFieldInsn(Opcodes.GETSTATIC, name, "never", "Ljava/lang/Error;");
        code.visitInsn(Opcodes.ATHROW);
        code.visitLabel(done);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(1, LOCALS);
        try {
            Class<?> probe = MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass();
            return (Runnable) probe.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }
}
