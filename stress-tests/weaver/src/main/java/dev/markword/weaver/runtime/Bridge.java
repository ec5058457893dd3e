package dev.markword.weaver.runtime;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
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
 *
 * <p>That class cannot name the agent's. So it calls an abstract {@code MarkwordAgent}, whose one subclass is a hidden class of the
 * agent. Method handles would do the same, but are slow until C2 has compiled them.
 */
public final class Bridge {
    static final String NAME = "java/lang/MarkwordHooks";

    private static final String REPLACEABLE = "java/lang/MarkwordReplaceable";
    private static final Type SELF = Type.getObjectType(NAME);
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Type AGENT = Type.getObjectType("java/lang/MarkwordAgent");
    private static final Method CONSTRUCTOR = new Method("<init>", "()V");
    private static final Method INITIALIZER = new Method("<clinit>", "()V");

    /** The abstract class's constructor leaves the instance in a field of this name, and the hooks make a constant of it. */
    private static final String INSTANCE = "instance";

    private static volatile @Nullable Weaver weaver;
    private static volatile @Nullable Class<?> hooks;

    private Bridge() {}

    public static boolean isInstalled() {
        return hooks != null;
    }

    public static void install(Instrumentation instrumentation, Weaver installed)
            throws ReflectiveOperationException, IOException {
        Lookup key = JdkKey.obtain(instrumentation);
        weaver = installed;
        Lookup javaLang = MethodHandles.privateLookupIn(Object.class, key);
        javaLang.defineClass(generateReplaceable());
        javaLang.defineClass(generateAgent());
        MethodHandles.lookup().defineHiddenClass(generateImplementation(), true);
        Class<?> defined = javaLang.defineClass(generateHooks());
        MethodHandles.lookup().ensureInitialized(defined);
        hooks = defined;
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

    private static byte[] generateAgent() {
        ClassWriter type = begin(ACC_PUBLIC | ACC_ABSTRACT, AGENT, OBJECT);
        type.visitField(ACC_STATIC, INSTANCE, AGENT.getDescriptor(), null, null);
        GeneratorAdapter constructor = beginConstructor(type, OBJECT);
        constructor.loadThis();
        constructor.putStatic(AGENT, INSTANCE, AGENT);
        end(constructor);
        for (Hook hook : Hook.values()) {
            type.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, hook.method.getName(), hook.method.getDescriptor(), null, null);
        }
        return type.toByteArray();
    }

    private static byte[] generateImplementation() {
        Type self = Type.getObjectType(Type.getInternalName(Bridge.class) + "End");
        ClassWriter type = begin(ACC_FINAL, self, AGENT);
        end(beginConstructor(type, AGENT));
        GeneratorAdapter initializer = new GeneratorAdapter(ACC_STATIC, INITIALIZER, null, null, type);
        initializer.newInstance(self);
        initializer.invokeConstructor(self, CONSTRUCTOR);
        end(initializer);
        for (Hook hook : Hook.values()) {
            GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC, hook.method, null, null, type);
            code.loadArgs();
            code.invokeStatic(Type.getType(hook.target.getDeclaringClass()), hook.method);
            end(code);
        }
        return type.toByteArray();
    }

    private static byte[] generateHooks() {
        ClassWriter type = begin(ACC_PUBLIC | ACC_FINAL, SELF, OBJECT);
        type.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, INSTANCE, AGENT.getDescriptor(), null, null);
        GeneratorAdapter initializer = new GeneratorAdapter(ACC_STATIC, INITIALIZER, null, null, type);
        initializer.getStatic(AGENT, INSTANCE, AGENT);
        initializer.putStatic(SELF, INSTANCE, AGENT);
        end(initializer);
        for (Hook hook : Hook.values()) {
            int access = ACC_PUBLIC | ACC_STATIC | (hook.target.isVarArgs() ? ACC_VARARGS : 0);
            GeneratorAdapter code = new GeneratorAdapter(access, hook.method, null, null, type);
            code.visitAnnotation("Ljdk/internal/vm/annotation/ForceInline;", true)
                    .visitEnd();
            code.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true).visitEnd();
            code.getStatic(SELF, INSTANCE, AGENT);
            code.loadArgs();
            code.invokeVirtual(AGENT, hook.method);
            end(code);
        }
        return type.toByteArray();
    }

    private static ClassWriter begin(int access, Type self, Type parent) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(V17, access | ACC_SYNTHETIC, self.getInternalName(), null, parent.getInternalName(), null);
        return type;
    }

    private static GeneratorAdapter beginConstructor(ClassWriter type, Type parent) {
        GeneratorAdapter code = new GeneratorAdapter(ACC_PROTECTED, CONSTRUCTOR, null, null, type);
        code.loadThis();
        code.invokeConstructor(parent, CONSTRUCTOR);
        return code;
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }
}
