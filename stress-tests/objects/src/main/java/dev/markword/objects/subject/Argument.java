package dev.markword.objects.subject;

import dev.markword.objects.scenario.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an argument of each type is made from a number, and written in Java. */
enum Argument {
    OBJECT("%v", Object.class, Comparable.class, Delayed.class),
    INT("%n", int.class),
    INTEGER("Integer.valueOf(%n)", Integer.class, Number.class),
    LONG("(long) (%n)", long.class, Long.class),
    SHORT("(short) (%n)", short.class, Short.class),
    BYTE("(byte) (%n)", byte.class, Byte.class),
    DOUBLE("(double) (%n)", double.class, Double.class),
    FLOAT("(float) (%n)", float.class, Float.class),
    CHAR("(char) ('a' + %n)", char.class, Character.class),
    BOOLEAN("%n != 0", boolean.class, Boolean.class),
    STRING("string(%n)", String.class, CharSequence.class),
    UNIT("java.util.concurrent.TimeUnit.MILLISECONDS", TimeUnit.class),
    ENUM("%t.values()[(%n) % %t.values().length]"),
    DURATION("java.time.Duration.ofMillis(%n)", Duration.class),
    LIST("new java.util.ArrayList(java.util.List.of(%v))", Iterable.class, Collection.class, List.class),
    RUNNABLE("() -> {}", Runnable.class),
    SUPPLIER("(%t) () -> %v", Supplier.class),
    CALLABLE("(%t) () -> %v", Callable.class),
    FUNCTION("(%t) key -> %v", Function.class),
    INCREASE("(%t) old -> %i", UnaryOperator.class),
    SUM("(%t) (a, b) -> %s", BiFunction.class, BinaryOperator.class);

    /** Each function adds so many times its own number, so that a sum tells which calls went into it. */
    private static final int SHARE = 10_000;

    private final String java;

    @SuppressWarnings("ImmutableEnumChecker") // it is List.of
    private final List<Class<?>> types;

    Argument(String java, Class<?>... types) {
        this.java = java;
        this.types = List.of(types);
    }

    static Optional<Argument> of(Class<?> type) {
        return Stream.of(values())
                .filter(argument -> argument.types.contains(type))
                .findFirst()
                .or(() -> Optional.of(ENUM).filter(any -> type.isEnum() && type.getEnumConstants().length > 0));
    }

    /** The role of such a parameter in a method of which nothing else is known. */
    Role role() {
        return switch (this) {
            case BOOLEAN, SUM -> Role.FLAG;
            case UNIT, DURATION, RUNNABLE -> Role.FIXED;
            default -> Role.ANY;
        };
    }

    Object make(Class<?> type, Form form, boolean isKey, int n) {
        return switch (this) {
            case OBJECT -> form.of(n, isKey);
            case INT, INTEGER -> Integer.valueOf(n);
            case LONG -> Long.valueOf(n);
            case SHORT -> Short.valueOf((short) n);
            case BYTE -> Byte.valueOf((byte) n);
            case DOUBLE -> Double.valueOf(n);
            case FLOAT -> Float.valueOf((float) n);
            case CHAR -> Character.valueOf((char) ('a' + n));
            case BOOLEAN -> Boolean.valueOf(n != 0);
            case STRING -> Form.STRING.of(n, true);
            case UNIT -> TimeUnit.MILLISECONDS;
            case ENUM -> type.getEnumConstants()[n % type.getEnumConstants().length];
            case DURATION -> Duration.ofMillis(n);
            case LIST -> new ArrayList<>(List.of(form.of(n, false)));
            case RUNNABLE -> (Runnable) () -> {};
            case SUPPLIER -> (Supplier<Object>) () -> form.of(n, false);
            case CALLABLE -> (Callable<Object>) () -> form.of(n, false);
            case FUNCTION -> (Function<Object, Object>) key -> form.of(n, false);
            case INCREASE -> (UnaryOperator<Object>) old -> form.of(Form.numberOf(old) + n, false);
            case SUM ->
                (BinaryOperator<@Nullable Object>)
                        (a, b) -> n == 0 ? null : form.of(Form.numberOf(a) + Form.numberOf(b) + SHARE * n, false);
        };
    }

    /** Takes the number as an expression. */
    String java(Class<?> type, Form form, boolean isKey, String n) {
        return java.replace("%v", form.java(n, isKey))
                .replace("%i", form.java("number(old) + " + n, false))
                .replace(
                        "%s", n.equals("0") ? "null" : form.java("number(a) + number(b) + " + SHARE + " * " + n, false))
                .replace("%n", n)
                .replace("%t", String.valueOf(type.getCanonicalName()));
    }

    /** Returns it as a person reads it. */
    String shown(Class<?> type, Form form, boolean isKey, int n) {
        String value = form == Form.ITEM ? String.valueOf(n) : Results.ofValue(form.of(n, isKey));
        return switch (this) {
            case OBJECT -> value;
            case LIST -> "[" + value + "]";
            case RUNNABLE -> "() -> {}";
            case SUPPLIER, CALLABLE -> "() -> " + value;
            case FUNCTION -> "key -> " + value;
            case INCREASE -> "old -> old + " + n;
            case SUM -> n == 0 ? "(a, b) -> null" : "(a, b) -> a + b + " + SHARE * n;
            default -> Results.ofValue(make(type, form, isKey, n));
        };
    }
}
