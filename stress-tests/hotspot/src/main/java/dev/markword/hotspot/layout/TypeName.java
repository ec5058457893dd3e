package dev.markword.hotspot.layout;

import dev.markword.hotspot.InvalidInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A type as people write it: {@code String}, {@code java.util.HashMap.Node}, {@code long[4]}.
 *
 * @param length of the outermost array, if it is one
 */
record TypeName(String element, int dimensions, int length) implements Serializable {
    private static final Pattern FORM = Pattern.compile("([^\\[\\]]+)(?:\\[(\\d{0,9})]((?:\\[]){0,254}))?");
    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class);

    static TypeName parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InvalidInputException(
                    "'" + text + "' is not a type; write it like java.util.ArrayList, or long[4] (up to 9 digits)");
        }
        String element = form.group(1).replaceFirst("\\.class$", "").replace('/', '.');
        if (form.group(2) == null) {
            return new TypeName(element, 0, 0);
        }
        int length = form.group(2).isEmpty() ? 0 : Integer.parseInt(form.group(2));
        return new TypeName(element, 1 + form.group(3).length() / 2, length);
    }

    Class<?> load(ClassLoader loader) {
        Class<?> type = Stream.concat(
                        PRIMITIVES.stream()
                                .filter(primitive -> primitive.getName().equals(element)),
                        binaryNames().stream().flatMap(name -> find(name, loader).stream()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no class " + element
                        + "; give its full name, and its jar or folder in --class-path (or 0x before a mark word)"));
        for (int i = 0; i < dimensions; i++) {
            type = type.arrayType();
        }
        if (type.isPrimitive() || type.isInterface()) {
            throw new InvalidInputException(element + " has no objects of its own; name a class or an array");
        }
        return type;
    }

    /** Any of the last dots may stand for the dollar of a nested class. */
    private List<String> binaryNames() {
        List<String> names = new ArrayList<>(List.of(element));
        StringBuilder nested = new StringBuilder(element);
        for (int dot = nested.lastIndexOf("."); dot >= 0; dot = nested.lastIndexOf(".")) {
            nested.setCharAt(dot, '$');
            names.add(nested.toString());
        }
        names.add("java.lang." + nested);
        return names;
    }

    private static Optional<Class<?>> find(String name, ClassLoader loader) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return dimensions == 0 ? element : element + "[" + length + "]" + "[]".repeat(dimensions - 1);
    }
}
