package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What one quick pass over a class file finds. Most classes need no second. */
final class Outline extends ClassVisitor {
    final String name;
    final @Nullable String superName;
    final List<String> interfaces;
    final int access;

    /** The included classes that it instantiates. */
    final Set<String> created = new HashSet<>();

    boolean hasSynchronizedMethod;
    boolean hasSynchronizedInstanceMethod;
    boolean hasNativeMethod;
    boolean hasBlock;
    boolean hasCallToRedirect;

    private final Scope scope;

    Outline(ClassReader reader, Scope scope) {
        super(Opcodes.ASM9);
        this.scope = scope;
        name = reader.getClassName();
        superName = reader.getSuperName();
        interfaces = List.of(reader.getInterfaces());
        access = reader.getAccess();
        reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }

    boolean locks() {
        return hasSynchronizedMethod || hasBlock;
    }

    @Override
    public MethodVisitor visitMethod(int flags, String method, String descriptor, String signature, String[] thrown) {
        if ((flags & Opcodes.ACC_SYNCHRONIZED) != 0) {
            hasSynchronizedMethod = true;
            hasSynchronizedInstanceMethod |= (flags & Opcodes.ACC_STATIC) == 0;
        }
        hasNativeMethod |= (flags & Opcodes.ACC_NATIVE) != 0;
        hasCallToRedirect |= HandOverSites.returnsLockToJdk(flags, method, descriptor);
        return new Code();
    }

    private final class Code extends MethodVisitor {
        Code() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitInsn(int opcode) {
            hasBlock |= opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT;
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            if (opcode == Opcodes.NEW && scope.includes(type)) {
                created.add(type);
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
            hasCallToRedirect |= HandOverSites.maySetLockField(opcode, field, descriptor);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean onInterface) {
            hasCallToRedirect |= CallRedirects.concerns(opcode, owner, method, descriptor)
                    || HandOverSites.passesLockToJdk(owner, method, descriptor);
        }

        @Override
        public void visitInvokeDynamicInsn(String method, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                visitLdcInsn(argument);
            }
        }

        @Override
        public void visitLdcInsn(Object constant) {
            hasCallToRedirect |= CallRedirects.monitorMethodOf(constant) != null;
        }
    }
}
