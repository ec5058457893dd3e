package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One name of the {@link JdkTable}, with its treatment or its rule.
 *
 * @param method null for a whole class
 * @param descriptor a prefix
 */
record TableRow(
        String type,
        @Nullable String method,
        String descriptor,
        @Nullable Treatment treatment,
        @Nullable Rule rule) {
    private static final String MODELLED = "modelled ";

    /** Reads the text of the table. */
    static List<TableRow> parse(String table) {
        List<TableRow> rows = new ArrayList<>();
        String heading = "";
        for (String line : table.split("\n", -1)) {
            if (line.startsWith(" ")) {
                for (String name : line.trim().split(" ", -1)) {
                    rows.add(of(name, heading));
                }
            } else if (!line.isBlank() && !line.startsWith("#")) {
                heading = line.substring(0, line.indexOf(": "));
            }
        }
        return rows;
    }

    private static TableRow of(String name, String heading) {
        int open = name.indexOf('(') < 0 ? name.length() : name.indexOf('(');
        int dot = name.indexOf('.');
        boolean modelled = heading.startsWith(MODELLED);
        String constant = heading.substring(modelled ? MODELLED.length() : 0)
                .replace('-', '_')
                .toUpperCase(Locale.ROOT);
        return new TableRow(
                dot < 0 ? name : name.substring(0, dot),
                dot < 0 ? null : name.substring(dot + 1, open),
                name.substring(open),
                modelled ? null : Treatment.valueOf(constant),
                modelled ? Rule.valueOf(constant) : null);
    }

    /** The name of the package ends in a slash. */
    boolean mayBeForAClassOf(String home) {
        return (type.startsWith(home) && type.indexOf('/', home.length()) < 0) || matches(type, home);
    }

    boolean isFor(String className) {
        boolean nested = method == null && className.startsWith(type) && className.startsWith("$", type.length());
        return nested || matches(type, className);
    }

    boolean isFor(String methodName, String methodDescriptor) {
        return method == null || (matches(method, methodName) && methodDescriptor.startsWith(descriptor));
    }

    /** Of two rows that both apply, the one with more of this wins. */
    int exactness() {
        return (method == null ? 0 : method.length() + descriptor.length()) << Short.SIZE | type.length();
    }

    private static boolean matches(String pattern, String name) {
        return pattern.endsWith("*") ? name.regionMatches(0, pattern, 0, pattern.length() - 1) : name.equals(pattern);
    }
}
