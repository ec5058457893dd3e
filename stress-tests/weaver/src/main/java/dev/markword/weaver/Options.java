package dev.markword.weaver;

import dev.markword.weaver.classes.Jdk;
import dev.markword.weaver.classes.Scope;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The text after {@code markword-agent.jar=}. */
record Options(Scope scope, @Nullable Path report) {
    private static final String FORM = "include=PACKAGE:CLASS[,exclude=PACKAGE:CLASS][,report=FILE]";

    static Options parse(@Nullable String arguments) throws UsageException {
        List<String> include = new ArrayList<>();
        List<String> exclude = new ArrayList<>();
        Path report = null;
        for (String option : (arguments == null ? "" : arguments).split(",", -1)) {
            if (option.isBlank()) {
                continue;
            }
            String[] parts = option.split("=", 2);
            String value = parts.length == 2 ? parts[1].strip() : "";
            switch (parts[0].strip().toLowerCase(Locale.ROOT)) {
                case "include" -> include.addAll(names("include", value));
                case "exclude" -> exclude.addAll(names("exclude", value));
                case "report" -> {
                    if (report != null) {
                        throw new UsageException("report is given twice; keep one");
                    }
                    report = reportFile(value);
                }
                default -> throw new UsageException("unknown option '" + option.strip() + "'; write " + FORM);
            }
        }
        if (include.isEmpty()) {
            throw new UsageException("include is missing; write -javaagent:markword-agent.jar=" + FORM);
        }
        for (String name : include) {
            if (name.equals("java") || name.startsWith("java/") || Jdk.hasPackage(name) || Jdk.hasClass(name)) {
                throw new UsageException(
                        "include names '" + name.replace('/', '.') + "', but the JDK's own classes are not woven");
            }
        }
        return new Options(new Scope(include, exclude), report);
    }

    /** Returns internal names. A package always covers its subpackages, so a closing wildcard adds nothing. */
    private static List<String> names(String option, String value) throws UsageException {
        List<String> names = new ArrayList<>();
        for (String given : value.split(":", -1)) {
            String name = given.strip();
            if (name.equals(Scope.EVERYTHING)) {
                names.add(name);
            } else if (!name.isEmpty()) {
                name = name.replaceFirst("\\.\\*{0,2}$", "");
                if (!isQualifiedName(name)) {
                    throw new UsageException(option + " has '" + given.strip()
                            + "', which is no package or class name; write " + option + "=com.acme:org.h2");
                }
                names.add(name.replace('.', '/'));
            }
        }
        if (names.isEmpty()) {
            throw new UsageException(option + " has no value; write " + option + "=com.acme:org.h2");
        }
        return names;
    }

    private static boolean isQualifiedName(String name) {
        for (String part : name.split("\\.", -1)) {
            if (part.isEmpty() || !Character.isJavaIdentifierStart(part.codePointAt(0))) {
                return false;
            }
            for (int i = 0; i < part.length(); i = part.offsetByCodePoints(i, 1)) {
                int c = part.codePointAt(i);
                if (!Character.isJavaIdentifierPart(c) || Character.isIdentifierIgnorable(c)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Checked now, or the user would learn of a mistake only when the run is over. */
    private static Path reportFile(String value) throws UsageException {
        if (value.isEmpty()) {
            throw new UsageException("report has no value; write report=FILE");
        }
        Path file;
        try {
            file = Path.of(value).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new UsageException("report=" + value + " is no file name: " + e.getReason());
        }
        Path folder = file.getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new UsageException("report=" + value + " is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new UsageException("report=" + value + " cannot be written: there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new UsageException("report=" + value + " cannot be written: permission denied");
        }
        return file;
    }
}
