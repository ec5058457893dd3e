package dev.markword.weaver.runtime;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links a reference such as {@code this::notifyAll}, which the JVM turns into a class that no agent sees. */
public final class MethodReferences {
    /** Its place among the static arguments of both of {@code LambdaMetafactory}'s methods. */
    private static final int IMPLEMENTATION = 1;

    private static final MethodHandle CREATE_SERIALIZABLE = Handles.own(MethodHandles.lookup(), "createSerializable");

    private MethodReferences() {}

    public static CallSite linkMethodReference(
            Lookup caller, String name, MethodType type, MethodHandle metafactory, Object... arguments)
            throws Throwable {
        CallSite original = link(metafactory, caller, name, type, arguments);
        MethodHandleInfo target = caller.revealDirect((MethodHandle) arguments[IMPLEMENTATION]);
        MonitorMethod method = MonitorMethod.find(
                target.getDeclaringClass(),
                target.getName(),
                target.getMethodType().parameterArray());
        if (method == null) {
            return original;
        }
        Object[] redirected = arguments.clone();
        redirected[IMPLEMENTATION] = Bridge.handle(method.hook);
        MethodType captures = MethodType.methodType(
                type.returnType(), method.hook.type().parameterList().subList(0, type.parameterCount()));
        MethodHandle factory =
                link(metafactory, caller, name, captures, redirected).getTarget();
        if (isSerializable(arguments)) {
            factory = MethodHandles.insertArguments(CREATE_SERIALIZABLE, 0, factory, original.getTarget())
                    .asCollector(Object[].class, type.parameterCount());
        }
        return new ConstantCallSite(factory.asType(type));
    }

    private static CallSite link(
            MethodHandle metafactory, Lookup caller, String name, MethodType type, Object[] arguments)
            throws Throwable {
        List<Object> all = new ArrayList<>(List.of(caller, name, type));
        all.addAll(List.of(arguments));
        return (CallSite) metafactory.invokeWithArguments(all);
    }

    private static boolean isSerializable(Object[] arguments) {
        return arguments.length > 3 && ((Integer) arguments[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    }

    /**
     * The serialized form of a reference names its target. So this one acts as the redirected reference, and is
     * written as the original. Reading it back runs a site like this one again.
     */
    @SuppressWarnings("UnusedMethod") // CREATE_SERIALIZABLE
    private static Object createSerializable(MethodHandle redirected, MethodHandle original, Object[] captured)
            throws Throwable {
        Object acting = redirected.invokeWithArguments(captured);
        List<Class<?>> interfaces = new ArrayList<>(List.of(acting.getClass().getInterfaces()));
        interfaces.add(Bridge.replaceable());
        return Proxy.newProxyInstance(
                acting.getClass().getClassLoader(),
                interfaces.toArray(new Class<?>[0]),
                new Twin(acting, original.invokeWithArguments(captured)));
    }

    private record Twin(Object acting, Object written) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            if (method.getName().equals("writeReplace") && arguments == null) {
                return written;
            }
            if (method.getDeclaringClass() == Object.class && arguments != null) {
                return proxy == arguments[0]; // equals
            }
            try {
                method.trySetAccessible();
                return method.invoke(acting, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }
    }
}
