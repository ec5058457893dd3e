package dev.markword.objects.subject;

import dev.markword.client.Item;
import org.jspecify.annotations.Nullable;

/** What stands for a number where a method takes any object. An object gets the first that it does not cast in vain. */
public enum Form {
    ITEM("Item.of(%s)"),
    INTEGER("Integer.valueOf(%s)"),
    LONG("Long.valueOf(%s)"),
    STRING("string(%s)");

    /** These have one hash. */
    private static final String[] PREFIXES = {"Aa", "BB", "C#"};

    private final String java;

    Form(String java) {
        this.java = java;
    }

    /** A string has a prefix only as a key, so that those collide whose items do. */
    Object of(int number, boolean isKey) {
        return switch (this) {
            case ITEM -> Item.of(number);
            case INTEGER -> Integer.valueOf(number);
            case LONG -> Long.valueOf(number);
            case STRING ->
                isKey && number / Item.COLLIDING < PREFIXES.length
                        ? PREFIXES[number / Item.COLLIDING] + number % Item.COLLIDING
                        : Integer.toString(number);
        };
    }

    /** Returns the expression that makes the object of a number, which is an expression too. */
    String java(String number, boolean isKey) {
        return this == STRING && !isKey ? "String.valueOf(" + number + ")" : java.replace("%s", number);
    }

    /** Returns the number that a function computes with. It is 0 for null, and far off for an item that was not published. */
    static int numberOf(@Nullable Object value) {
        if (value instanceof Item item) {
            return item.isFilled() ? item.number : -1000;
        }
        return value instanceof Number number
                ? number.intValue()
                : value instanceof String text ? text.hashCode() & 15 : 0;
    }
}
