package dev.markword.objects.subject;

import dev.markword.client.Client;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the objects of a class that the user named, or those that it supplies. */
final class Maker {
    private final String option;
    private final Class<?> named;
    private final Constructor<?> constructor;
    private final @Nullable Supplier<?> supplier;

    Maker(String option, String className) throws ReflectiveOperationException {
        this.option = option;
        try {
            named = Class.forName(className, false, Maker.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new UnfitObjectException(
                    option,
                    className,
                    "is not on the class path; give its full name, with $ before a nested class, and its jar or folder with --class-path, or its source file");
        }
        constructor = Stream.of(named.getConstructors())
                .filter(each -> each.getParameterCount() == 0 && !Modifier.isAbstract(named.getModifiers()))
                .filter(Constructor::trySetAccessible)
                .findFirst()
                .orElseThrow(() ->
                        unfit("has no public constructor without arguments; name a Supplier that makes the object"));
        boolean supplies =
                Supplier.class.isAssignableFrom(named) && Contract.of(named).isEmpty();
        supplier = supplies ? (Supplier<?>) constructor.newInstance() : null;
    }

    Object make() throws ReflectiveOperationException {
        Object made = supplier == null ? Client.construct(constructor) : Client.get(supplier);
        if (made == null) {
            throw unfit("supplies null; return a new object from get()");
        }
        return made;
    }

    /** Returns the class of its objects. */
    @SuppressWarnings("ReferenceEquality")
    Class<?> examine() throws ReflectiveOperationException {
        Object first = make();
        if (first == make()) {
            throw unfit("supplies the same object twice; return a new one from get()");
        }
        return first.getClass();
    }

    /** Returns the type by which a client knows an object of that class. */
    Class<?> typeOf(Class<?> actual) throws NoSuchMethodException {
        List<Class<?>> types = new ArrayList<>(List.of(actual));
        Contract.of(actual).forEach(contract -> types.add(1, contract.type));
        if (supplier != null) {
            types.add(named.getMethod("get").getReturnType());
        }
        types.addAll(List.of(actual.getInterfaces()));
        return types.stream()
                .filter(type -> type != Object.class && isVisible(type))
                .findFirst()
                .orElse(actual);
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && type.getModule().isExported(type.getPackageName())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Returns the expression that makes an object. */
    String java() {
        return "new " + named.getCanonicalName() + "()" + (supplier == null ? "" : ".get()");
    }

    Class<?> named() {
        return named;
    }

    UnfitObjectException unfit(String fault) {
        return new UnfitObjectException(option, named.getName(), fault);
    }
}
