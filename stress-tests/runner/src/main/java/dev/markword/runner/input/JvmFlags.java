package dev.markword.runner.input;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Flags for the JVM under test, as people type them. */
public final class JvmFlags {
    /** The launcher takes the value of these as the next word, or after an equals sign. */
    private static final Set<String> TAKE_A_VALUE = Set.of(
            "--add-exports",
            "--add-modules",
            "--add-opens",
            "--add-reads",
            "--enable-native-access",
            "--limit-modules",
            "--module-path",
            "--patch-module",
            "--upgrade-module-path");

    private static final Pattern SETS_CLASS_PATH = Pattern.compile("-cp|-classpath|--class-path(=.*)?");

    private JvmFlags() {}

    /** Returns one word for each flag, so that a flag is never parted from its value. */
    public static List<String> joined(List<String> words) {
        List<String> flags = new ArrayList<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            flags.add(flag(rest.next(), rest));
        }
        return List.copyOf(flags);
    }

    /** Splits a line at white space, except between double quotes, as jcstress splits its {@code -jvmArgs}. */
    public static List<String> split(String line) {
        return Pattern.compile("(?:[^\\s\"]++|\"[^\"]*+\"?)++")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .toList();
    }

    public static boolean awaitsDebugger(String flag) {
        return flag.startsWith("-agentlib:jdwp") || flag.startsWith("-Xrunjdwp");
    }

    private static String flag(String word, Iterator<String> rest) {
        String[] parts = word.strip().split("\\s+", 2);
        String name = parts[0].equals("-p") ? "--module-path" : parts[0];
        if (SETS_CLASS_PATH.matcher(name).matches()) {
            throw new BadInputException(
                    "the JVM flag " + name + " would have no effect; give markword the path with --class-path");
        }
        if (TAKE_A_VALUE.contains(name)) {
            String value = parts.length == 2 ? parts[1] : rest.hasNext() ? rest.next() : "";
            if (value.isBlank() || value.startsWith("-")) {
                throw new BadInputException("the JVM flag " + name + " has no value; give it as the next word");
            }
            return name + "=" + value;
        }
        if (!word.startsWith("-")) {
            throw new BadInputException(
                    "'" + word
                            + "' is not a JVM flag; select tests with -t, and write a flag's value as the JVM takes it, such as -Xmx1g");
        }
        return word;
    }
}
