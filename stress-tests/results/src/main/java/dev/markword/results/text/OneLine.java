package dev.markword.results.text;

import java.util.regex.Pattern;

/** Keeps recorded text, which may come from any suite, from breaking a line or steering a terminal. */
public final class OneLine {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private OneLine() {}

    public static String of(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }
}
