package dev.markword.runner.worker.program;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a class's {@code main} with no arguments. It takes every form that the launcher of Java 25 does. */
final class MainScript extends ProgramScript {
    private final String className;

    MainScript(String className) {
        this.className = className;
    }

    static Optional<Method> mainOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(MainScript::isMain)
                .max(Comparator.comparingInt(Method::getParameterCount));
    }

    @Override
    public boolean isMain() {
        return true;
    }

    @Override
    public void run(ClassLoader loader) throws Throwable {
        Class<?> type = Class.forName(className, false, loader);
        Method main = mainOf(type).orElseThrow();
        main.setAccessible(true);
        noteRun();
        try {
            main.invoke(
                    receiver(type, main), main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }

    private static @Nullable Object receiver(Class<?> type, Method main) throws ReflectiveOperationException {
        if (Modifier.isStatic(main.getModifiers())) {
            return null;
        }
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static boolean isMain(Method method) {
        Class<?>[] parameters = method.getParameterTypes();
        return method.getName().equals("main")
                && method.getReturnType() == void.class
                && !Modifier.isPrivate(method.getModifiers())
                && (parameters.length == 0 || (parameters.length == 1 && parameters[0] == String[].class));
    }
}
