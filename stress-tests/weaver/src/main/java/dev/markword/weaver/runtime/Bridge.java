package dev.markword.weaver.runtime;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;
import static org.objectweb.asm.Opcodes.V17;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Defines {@code java.lang.MarkwordHooks}, which passes each {@link Hook} on to the agent. Every class loader finds a
 * class of {@code java.lang} and every module reads it, so rewritten code links wherever it is loaded, and always to
 * the same agent.
 */
public final class Bridge {
    static final String NAME = "java/lang/MarkwordHooks";

    private static final String REPLACEABLE = "java/lang/MarkwordReplaceable";
    private static final Type SELF = Type.getObjectType(NAME);
    private static final Type HANDLE = Type.getType(MethodHandle.class);

    private static volatile @Nullable Weaver weaver;
    private static volatile @Nullable Class<?> hooks;

    private Bridge() {}

    public static boolean isInstalled() {
        return hooks != null;
    }

    public static void install(Instrumentation instrumentation, Weaver installed)
            throws ReflectiveOperationException, IOException, InterruptedException {
        Rehearsal rehearsal = Rehearsal.prepare();
        Lookup key = JdkKey.obtain(instrumentation);
        weaver = installed;
        Lookup javaLang = MethodHandles.privateLookupIn(Object.class, key);
        javaLang.defineClass(generateReplaceable());
        Class<?> defined = javaLang.defineClass(generate());
        MethodHandles.lookup().ensureInitialized(defined);
        hooks = defined;
        rehearsal.run();
    }

    static Weaver weaver() {
        return Objects.requireNonNull(weaver);
    }

    /** An interface that declares serialization's {@code writeReplace}, for a proxy in any loader. */
    static Class<?> replaceable() throws ClassNotFoundException {
        return Class.forName(REPLACEABLE.replace('/', '.'));
    }

    /** The hook as any class may call it. */
    static java.lang.reflect.Method method(Hook hook) {
        try {
            return Objects.requireNonNull(hooks).getMethod(hook.target.getName(), hook.target.getParameterTypes());
        } catch (NoSuchMethodException e) {
            throw new LinkageError(NAME, e);
        }
    }

    static MethodHandle handle(Hook hook) {
        try {
            return MethodHandles.publicLookup().unreflect(method(hook));
        } catch (IllegalAccessException e) {
            throw new LinkageError(NAME, e);
        }
    }

    private static byte[] generateReplaceable() {
        ClassWriter type = new ClassWriter(0);
        type.visit(V17, ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT, REPLACEABLE, null, "java/lang/Object", null);
        type.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, "writeReplace", "()Ljava/lang/Object;", null, null);
        return type.toByteArray();
    }

    private static byte[] generate() {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC, NAME, null, "java/lang/Object", null);
        GeneratorAdapter initializer =
                new GeneratorAdapter(ACC_STATIC, new Method("<clinit>", "()V"), null, null, type);
        for (Hook hook : Hook.values()) {
            type.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, hook.name(), HANDLE.getDescriptor(), null, null);
            findTarget(initializer, hook);
            initializer.putStatic(SELF, hook.name(), HANDLE);
            forward(type, hook);
        }
        initializer.returnValue();
        initializer.endMethod();
        return type.toByteArray();
    }

    /** {@code publicLookup().findStatic(getSystemClassLoader().loadClass(owner), name, type)} */
    private static void findTarget(GeneratorAdapter code, Hook hook) {
        Type loader = Type.getType(ClassLoader.class);
        code.invokeStatic(Type.getType(MethodHandles.class), method("publicLookup", Lookup.class));
        code.invokeStatic(loader, method("getSystemClassLoader", ClassLoader.class));
        code.push(hook.target.getDeclaringClass().getName());
        code.invokeVirtual(loader, method("loadClass", Class.class, String.class));
        code.push(hook.target.getName());
        code.visitLdcInsn(Type.getType(hook.target));
        code.invokeVirtual(
                Type.getType(Lookup.class),
                method("findStatic", MethodHandle.class, Class.class, String.class, MethodType.class));
    }

    private static void forward(ClassWriter type, Hook hook) {
        Method method = Method.getMethod(hook.target);
        int access = ACC_PUBLIC | ACC_STATIC | (hook.target.isVarArgs() ? ACC_VARARGS : 0);
        GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, type);
        code.visitAnnotation("Ljdk/internal/vm/annotation/ForceInline;", true).visitEnd();
        code.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true).visitEnd();
        code.getStatic(SELF, hook.name(), HANDLE);
        code.loadArgs();
        code.invokeVirtual(HANDLE, new Method("invokeExact", method.getDescriptor()));
        code.returnValue();
        code.endMethod();
    }

    private static Method method(String name, Class<?> result, Class<?>... parameters) {
        return new Method(name, MethodType.methodType(result, parameters).toMethodDescriptorString());
    }
}
