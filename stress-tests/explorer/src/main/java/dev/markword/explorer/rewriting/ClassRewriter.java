package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.at;
import static dev.markword.explorer.rewriting.MethodEditor.atObject;
import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rewrites one class: decides what each method gets, and adds what surrounds a method as a whole. */
final class ClassRewriter implements Opcodes {
    /** A native method is renamed with this, and the JVM still links it by its old name. */
    static final String NATIVE_PREFIX = "markword$native$";

    private static final int MAJOR_VERSION_OFFSET = 6;

    private final ClassNode type = new ClassNode();
    private final @Nullable ClassLoader loader;

    /** A class that is loaded already cannot change its members or their modifiers. */
    private final boolean loaded;

    private final Set<String> tooLarge;

    private ClassRewriter(@Nullable ClassLoader loader, boolean loaded, Set<String> tooLarge) {
        this.loader = loader;
        this.loaded = loaded;
        this.tooLarge = tooLarge;
    }

    static byte[] rewrite(byte[] bytes, @Nullable ClassLoader loader, boolean loaded) {
        Set<String> tooLarge = new HashSet<>();
        while (true) {
            try {
                return new ClassRewriter(loader, loaded, tooLarge).rewrite(new ClassReader(bytes));
            } catch (MethodTooLargeException e) {
                if (!tooLarge.add(e.getMethodName().concat(e.getDescriptor()))) {
                    throw e;
                }
            }
        }
    }

    private byte[] rewrite(ClassReader reader) {
        Origin origin = Scope.originOf(reader.getClassName());
        if (origin == Origin.FOREIGN) {
            return rewriteSparingly(reader);
        }
        reader.accept(type, ClassReader.EXPAND_FRAMES);
        if (origin == Origin.TESTED) {
            origin = Marks.originOf(type, loader);
            Marks.noteGuardedFields(type);
            type.version = (type.version & 0xFFFF) < V1_5 ? V1_5 : type.version; // for class constants
            if (!loaded) {
                MethodReferences.expand(type);
            }
        }
        for (MethodNode method : new ArrayList<>(type.methods)) {
            Origin own = origin.isJdk() ? origin : Marks.originOf(type, method, origin);
            if (method.instructions.size() > 0) {
                rewrite(new MethodEditor(type, method, own, loader));
            } else if ((method.access & ACC_NATIVE) != 0 && !own.isJdk() && !loaded) {
                wrapNative(method, own);
            }
        }
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    /** Most methods of such a class get no hook, and are copied without being parsed. */
    private byte[] rewriteSparingly(ClassReader reader) {
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        type.name = reader.getClassName();
        type.version = reader.readUnsignedShort(MAJOR_VERSION_OFFSET);
        reader.accept(
                new ClassVisitor(ASM9, writer) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        if ((access & (ACC_NATIVE | ACC_ABSTRACT)) != 0 || !Scope.hasHooks(type.name, name)) {
                            return super.visitMethod(access, name, descriptor, signature, exceptions);
                        }
                        return new MethodNode(ASM9, access, name, descriptor, signature, exceptions) {
                            @Override
                            public void visitEnd() {
                                rewrite(new MethodEditor(type, this, Origin.FOREIGN, loader));
                                accept(writer);
                            }
                        };
                    }
                },
                ClassReader.EXPAND_FRAMES);
        return writer.toByteArray();
    }

    private void rewrite(MethodEditor editor) {
        MethodNode method = editor.method;
        Origin origin = editor.code.origin();
        boolean isInitializer = method.name.equals("<clinit>");
        boolean fits = !tooLarge.contains(method.name.concat(method.desc));
        if (isInitializer || Scope.pauses(type.name, method.name)) {
            if (isInitializer && !origin.isJdk()) {
                if (fits) {
                    new BodyHooks(editor).rewrite();
                }
                editor.onEntry(
                        ACONST_NULL,
                        hook(
                                "always",
                                "(Ljava/lang/Object;I)V",
                                editor.site(Action.INITIALIZER, type.name, method.name)));
            }
            pause(editor);
        } else if (!fits) {
            editor.onEntry(at(
                    editor.site(Action.OBSTACLE, type.name, method.name.concat(", which is too large to rewrite,"))));
        } else if (Scope.isObstacleInside(type.name, method.name)) {
            editor.onEntry(at(editor.site(Action.OBSTACLE, type.name, method.name)));
        } else if (type.name.equals(ThreadHooks.THREAD)) {
            ThreadHooks.rewrite(editor);
        } else if (ThreadHooks.isMembarrier(type, method)) {
            ThreadHooks.membarrier(editor);
        } else if (origin != Origin.FOREIGN) {
            int firstLine = editor.line;
            int monitor = (method.access & ACC_SYNCHRONIZED) != 0 ? editor.addLocal(MethodEditor.OBJECT) : -1;
            new BodyHooks(editor).rewrite();
            if (monitor >= 0) {
                synchronize(editor, monitor, firstLine);
            }
        }
    }

    private static void pause(MethodEditor editor) {
        int paused = editor.addLocal(INTEGER);
        editor.surround(
                paused,
                code(hook("pause", "()Z"), new VarInsnNode(ISTORE, paused)),
                () -> code(new VarInsnNode(ILOAD, paused), hook("resume", "(Z)V")));
    }

    /** The explorer has to be asked before the real monitor is taken, so the method becomes a block if it can. */
    private void synchronize(MethodEditor editor, int monitor, int firstLine) {
        Site unlock = editor.site(Action.UNLOCK);
        editor.line = firstLine;
        InsnList entry = code(
                editor.isStatic() ? new LdcInsnNode(Type.getObjectType(type.name)) : new VarInsnNode(ALOAD, 0),
                DUP,
                new VarInsnNode(ASTORE, monitor),
                atObject(editor.site(loaded ? Action.LOCKED : Action.LOCK)));
        if (!loaded) {
            editor.method.access &= ~ACC_SYNCHRONIZED;
            entry.add(code(new VarInsnNode(ALOAD, monitor), MONITORENTER));
        }
        editor.surround(
                monitor,
                entry,
                () -> code(
                        new VarInsnNode(ALOAD, monitor),
                        atObject(unlock),
                        loaded ? code() : code(new VarInsnNode(ALOAD, monitor), MONITOREXIT)));
    }

    private void wrapNative(MethodNode method, Origin origin) {
        boolean isStatic = (method.access & ACC_STATIC) != 0;
        String renamed = NATIVE_PREFIX.concat(method.name);
        int hidden = ACC_PRIVATE | ACC_SYNTHETIC | ACC_NATIVE | (method.access & ACC_STATIC);
        type.methods.add(new MethodNode(hidden, renamed, method.desc, null, null));
        method.access &= ~ACC_NATIVE;
        MethodEditor editor = new MethodEditor(type, method, origin, loader);
        method.instructions.add(at(editor.site(Action.OBSTACLE, type.name, method.name.concat(", a native method,"))));
        int local = 0;
        if (!isStatic) {
            method.visitVarInsn(ALOAD, local++);
        }
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            method.visitVarInsn(parameter.getOpcode(ILOAD), local);
            local += parameter.getSize();
        }
        method.visitMethodInsn(isStatic ? INVOKESTATIC : INVOKESPECIAL, type.name, renamed, method.desc, false);
        method.visitInsn(Type.getReturnType(method.desc).getOpcode(IRETURN));
    }
}
