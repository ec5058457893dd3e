package dev.markword.client;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls into an object. Without a caller like this one, a class of the JDK would not be explored. */
public final class Client {
    /** An iterator that goes round in circles is cut off here. */
    private static final int MOST_CONTENTS = 5000;

    private Client() {}

    @Harness(orders = true)
    public static Object construct(Constructor<?> constructor) throws ReflectiveOperationException {
        return constructor.newInstance();
    }

    @Harness(orders = true)
    public static @Nullable Object get(Supplier<?> supplier) {
        return supplier.get();
    }

    /** Returns the method's result, or what it threw inside an {@link InvocationTargetException}. */
    @Harness(orders = true)
    public static @Nullable Object call(Method method, @Nullable Object receiver, @Nullable Object[] arguments)
            throws IllegalAccessException {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException thrown) {
            return thrown;
        }
    }

    /** Returns the elements of a collection, or the keys and values of a map by turns. */
    public static List<@Nullable Object> contents(Object holder) {
        List<@Nullable Object> contents = new ArrayList<>();
        Iterator<?> rest = (holder instanceof Map<?, ?> map ? map.entrySet() : (Iterable<?>) holder).iterator();
        while (rest.hasNext() && contents.size() < MOST_CONTENTS) {
            Object next = rest.next();
            if (holder instanceof Map && next instanceof Map.Entry<?, ?> entry) {
                contents.add(entry.getKey());
                contents.add(entry.getValue());
            } else {
                contents.add(next);
            }
        }
        return contents;
    }

    /** Returns the text of an object or an array. */
    public static String text(Object result) {
        String inBrackets = Arrays.deepToString(new Object[] {result});
        return inBrackets.substring(1, inBrackets.length() - 1);
    }
}
