package dev.markword.explorer.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The one table of what is not simply explored, from {@code jdk.txt}. Names are internal ones. */
public final class JdkTable {
    static final List<TableRow> ROWS = read();

    private static final String[] JDK = {"java/", "javax/", "jdk/", "sun/", "com/sun/"};

    /** The kit does not explore itself. */
    private static final String[] KIT = {
        "dev/markword/explorer/",
        "dev/markword/runner/",
        "dev/markword/results/",
        "dev/markword/objects/",
        "dev/markword/cli/",
        Type.class.getPackageName().replace('.', '/').concat("/"), // wherever a jar has moved ASM to
        "org/openjdk/jcstress/annotations/",
        "org/openjdk/jcstress/infra/"
    };

    /** By class: its rows, the most exact first. */
    private static final Map<String, TableRow[]> BY_CLASS = new ConcurrentHashMap<>();

    private static final Map<String, List<TableRow>> BY_PACKAGE = new ConcurrentHashMap<>();

    private static final Set<String> OF_THREAD = namesOfThreadRules();

    private JdkTable() {}

    public static boolean isJdk(String type) {
        return startsWithAny(type, JDK);
    }

    /** Whether the class is a test's, or a library's that has no row. It may still turn out to be a harness. */
    public static boolean isTested(String type) {
        return !isJdk(type) && !startsWithAny(type, KIT) && !type.startsWith("[") && rowTreatmentOf(type) == null;
    }

    /** Whether the code of the class reads its fields without hooks, and they may lead to something that changes. */
    public static boolean hidesFields(String type) {
        return !isTested(type) && treatmentOf(type).origin == Origin.FOREIGN;
    }

    /** For a class that is not {@linkplain #isTested tested}: that of its methods that have no row of their own. */
    static Treatment treatmentOf(String type) {
        Treatment treatment = rowTreatmentOf(type);
        return treatment != null ? treatment : isJdk(type) ? Treatment.EXPLORED : Treatment.BARE;
    }

    private static @Nullable Treatment rowTreatmentOf(String type) {
        for (TableRow row : rowsOf(type)) {
            if (row.method() == null && row.treatment() != null) {
                return row.treatment();
            }
        }
        return null;
    }

    /** It is never {@link Treatment#VALUE}. */
    static Treatment treatmentOf(String type, String method, String descriptor) {
        for (TableRow row : rowsOf(type)) {
            Treatment treatment = row.treatment();
            if (treatment == Treatment.VALUE) {
                return takesOnlyValues(type, method, descriptor) ? Treatment.INVISIBLE : Treatment.EXPLORED;
            } else if (treatment != null && row.isFor(method, descriptor)) {
                return treatment;
            }
        }
        return isJdk(type) ? Treatment.EXPLORED : Treatment.BARE;
    }

    static @Nullable Rule ruleOf(String type, String method, String descriptor) {
        for (TableRow row : rowsOf(type)) {
            if (row.rule() != null && row.isFor(method, descriptor)) {
                return row.rule();
            }
        }
        return null;
    }

    /** Whether a call of this name has a rule, if its class turns out to inherit it from {@code Thread}. */
    static boolean mayBeOfThread(String method) {
        return OF_THREAD.contains(method);
    }

    /** Whether any method of the class is changed, apart from its static initializer. */
    static boolean needsHooks(String type) {
        for (TableRow row : rowsOf(type)) {
            Treatment treatment = row.treatment();
            Rule rule = row.rule();
            if ((treatment != null && !treatment.leavesBody()) || (rule != null && rule.appliesInside())) {
                return true;
            } else if (treatment != null && row.method() == null) {
                return false;
            }
        }
        return isJdk(type);
    }

    private static boolean takesOnlyValues(String type, String method, String descriptor) {
        String rest = descriptor
                .replace("Ljava/lang/String;", "")
                .replace("L".concat(type).concat(";"), "");
        return method.equals("equals") || (rest.indexOf('[') < 0 && rest.indexOf(';') < 0);
    }

    private static TableRow[] rowsOf(String type) {
        TableRow[] known = BY_CLASS.get(type);
        if (known == null) {
            List<TableRow> rows = new ArrayList<>();
            for (TableRow row : rowsThatMayCover(type)) {
                if (row.isFor(type)) {
                    int place = 0;
                    while (place < rows.size() && rows.get(place).exactness() >= row.exactness()) {
                        place++;
                    }
                    rows.add(place, row);
                }
            }
            known = rows.toArray(new TableRow[0]);
            BY_CLASS.put(type, known);
        }
        return known;
    }

    /** Narrows the table to the class's package, as a JVM looks up a thousand classes before its first execution. */
    private static List<TableRow> rowsThatMayCover(String type) {
        String home = type.substring(0, type.lastIndexOf('/') + 1);
        List<TableRow> known = BY_PACKAGE.get(home);
        if (known == null) {
            known = new ArrayList<>();
            for (TableRow row : ROWS) {
                if (row.mayBeForAClassOf(home)) {
                    known.add(row);
                }
            }
            BY_PACKAGE.put(home, known);
        }
        return known;
    }

    private static Set<String> namesOfThreadRules() {
        Set<String> names = new HashSet<>();
        for (TableRow row : ROWS) {
            if (row.rule() != null && !row.rule().appliesInside() && row.type().equals(ThreadHooks.THREAD)) {
                names.add(row.method());
            }
        }
        return names;
    }

    private static List<TableRow> read() {
        try (InputStream in = JdkTable.class.getResourceAsStream("jdk.txt")) {
            return TableRow.parse(
                    new String(Objects.requireNonNull(in, "jdk.txt").readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean startsWithAny(String name, String[] prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
