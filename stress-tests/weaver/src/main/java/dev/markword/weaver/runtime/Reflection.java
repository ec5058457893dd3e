package dev.markword.weaver.runtime;

import dev.markword.weaver.classes.ClassRecord;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The ways to a monitor that no instruction shows: reflection, method handles and hidden classes. */
public final class Reflection {
    private Reflection() {}

    /** The fields of one class as reflection shows them. */
    public static Field[] withoutSlot(Field[] fields) {
        for (int i = 0; i < fields.length; i++) {
            if (fields[i].isSynthetic() && fields[i].getName().equals(ClassRecord.SLOT)) {
                Field[] others = new Field[fields.length - 1];
                System.arraycopy(fields, 0, others, 0, i);
                System.arraycopy(fields, i + 1, others, i, others.length - i);
                return others;
            }
        }
        return fields;
    }

    /** {@code Method.invoke} checks the rights of its caller, so it stays in place and only its operands change. */
    public static @Nullable Method reflectedMethod(@Nullable Method method, @Nullable Object receiver) {
        Hook found = hookFor(method, receiver);
        return found == null ? method : Bridge.method(found);
    }

    public static @Nullable Object @Nullable [] reflectedArguments(
            @Nullable Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments) {
        Hook found = hookFor(method, receiver);
        if (found == null || found == Hook.HOLDS_LOCK) {
            return arguments;
        }
        @Nullable Object[] all = new Object[arguments == null ? 1 : 1 + arguments.length];
        all[0] = receiver;
        if (arguments != null) {
            System.arraycopy(arguments, 0, all, 1, arguments.length);
        }
        return all;
    }

    public static MethodHandle findVirtual(Lookup lookup, Class<?> owner, String name, MethodType type)
            throws NoSuchMethodException, IllegalAccessException {
        MethodHandle found = lookup.findVirtual(owner, name, type);
        return redirect(found, instanceMethod(owner, name, type));
    }

    public static MethodHandle findStatic(Lookup lookup, Class<?> owner, String name, MethodType type)
            throws NoSuchMethodException, IllegalAccessException {
        MethodHandle found = lookup.findStatic(owner, name, type);
        boolean holdsLock = name.equals("holdsLock")
                && type.equals(Hook.HOLDS_LOCK.type())
                && MonitorMethods.inheritsHoldsLock(owner);
        return redirect(found, holdsLock ? Hook.HOLDS_LOCK : null);
    }

    public static MethodHandle bind(Lookup lookup, Object receiver, String name, MethodType type)
            throws NoSuchMethodException, IllegalAccessException {
        MethodHandle found = lookup.bind(receiver, name, type);
        Hook hook = instanceMethod(receiver.getClass(), name, type);
        return hook == null ? found : Bridge.handle(hook).bindTo(receiver).withVarargs(found.isVarargsCollector());
    }

    public static MethodHandle unreflect(Lookup lookup, Method method) throws IllegalAccessException {
        return redirect(lookup.unreflect(method), hookFor(method));
    }

    public static MethodHandle findSpecial(Lookup lookup, Class<?> owner, String name, MethodType type, Class<?> caller)
            throws NoSuchMethodException, IllegalAccessException {
        return redirect(lookup.findSpecial(owner, name, type, caller), instanceMethod(owner, name, type));
    }

    public static MethodHandle unreflectSpecial(Lookup lookup, Method method, Class<?> caller)
            throws IllegalAccessException {
        return redirect(lookup.unreflectSpecial(method, caller), hookFor(method));
    }

    public static Lookup defineHiddenClass(Lookup lookup, byte[] bytes, boolean initialize, ClassOption[] options)
            throws IllegalAccessException {
        return lookup.defineHiddenClass(Bridge.weaver().rewriteHidden(bytes.clone()), initialize, options);
    }

    public static Lookup defineHiddenClassWithClassData(
            Lookup lookup, byte[] bytes, Object data, boolean initialize, ClassOption[] options)
            throws IllegalAccessException {
        byte[] rewritten = Bridge.weaver().rewriteHidden(bytes.clone());
        return lookup.defineHiddenClassWithClassData(rewritten, data, initialize, options);
    }

    private static MethodHandle redirect(MethodHandle found, @Nullable Hook hook) {
        return hook == null ? found : Bridge.handle(hook).asType(found.type()).withVarargs(found.isVarargsCollector());
    }

    private static @Nullable Hook instanceMethod(Class<?> owner, String name, MethodType type) {
        if (!MonitorMethod.anyIsNamed(name)) {
            return owner == Lookup.class ? definer(name) : null;
        }
        return hookOf(
                MonitorMethod.find(false, owner.getName().replace('.', '/'), name, type.toMethodDescriptorString()));
    }

    /** A call with the wrong receiver is left to fail as it would have. */
    private static @Nullable Hook hookFor(@Nullable Method method, @Nullable Object receiver) {
        if (method == null) {
            return null;
        }
        Hook hook = hookFor(method);
        return hook != null
                        && (Modifier.isStatic(method.getModifiers())
                                || method.getDeclaringClass().isInstance(receiver))
                ? hook
                : null;
    }

    private static @Nullable Hook hookFor(Method method) {
        Class<?> declaring = method.getDeclaringClass();
        if (declaring == Object.class || declaring == Thread.class || declaring == TimeUnit.class) {
            return hookOf(MonitorMethod.find(declaring, method.getName(), method.getParameterTypes()));
        }
        return declaring == Lookup.class ? definer(method.getName()) : null;
    }

    /** A library that still compiles for Java 8 reaches these by reflection. */
    private static @Nullable Hook definer(String name) {
        return switch (name) {
            case "defineHiddenClass" -> Hook.DEFINE_HIDDEN_CLASS;
            case "defineHiddenClassWithClassData" -> Hook.DEFINE_HIDDEN_CLASS_WITH_DATA;
            default -> null;
        };
    }

    private static @Nullable Hook hookOf(@Nullable MonitorMethod method) {
        return method == null ? null : method.hook;
    }
}
