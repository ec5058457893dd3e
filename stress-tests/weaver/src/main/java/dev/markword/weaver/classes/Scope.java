package dev.markword.weaver.classes;

import java.util.List;

/** The classes that the user chose. A name covers a package with its subpackages, or a class with its nested ones. */
public record Scope(List<String> include, List<String> exclude) {
    public static final String EVERYTHING = "*";

    public boolean includes(String internalName) {
        return covers(include, internalName) && !excludes(internalName) && !Jdk.hasClass(internalName);
    }

    public boolean excludes(String internalName) {
        return covers(exclude, internalName);
    }

    /** Returns the included names that cover none of some classes, as a misspelt one does. */
    public List<String> unused(List<String> internalNames) {
        return include.stream()
                .filter(prefix -> internalNames.stream().noneMatch(name -> covers(List.of(prefix), name)))
                .toList();
    }

    private static boolean covers(List<String> prefixes, String name) {
        for (String prefix : prefixes) {
            int end = prefix.length();
            if (prefix.equals(EVERYTHING)
                    || (name.startsWith(prefix)
                            && (name.length() == end || name.charAt(end) == '/' || name.charAt(end) == '$'))) {
                return true;
            }
        }
        return false;
    }
}
