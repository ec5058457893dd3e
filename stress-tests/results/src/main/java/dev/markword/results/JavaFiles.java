package dev.markword.results;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Finds the source files below a folder. */
public final class JavaFiles {
    /** The folder may be anything up to a whole disk, and a report can do without the files. */
    private static final int MOST_ENTRIES = 100_000;

    private JavaFiles() {}

    /** Returns their paths below it, with {@code /} between the parts. It skips what is hidden, linked or unreadable. */
    public static List<String> under(Path root) {
        List<String> found = new ArrayList<>();
        Deque<String> folders = new ArrayDeque<>(List.of(""));
        for (int entries = 0; !folders.isEmpty() && entries < MOST_ENTRIES; ) {
            String folder = folders.remove();
            File[] children = new File(root.toFile(), folder).listFiles(child -> !child.isHidden());
            for (File child : children == null ? new File[0] : children) {
                entries++;
                if (child.getName().endsWith(".java") && child.isFile()) {
                    found.add(folder + child.getName());
                } else if (child.isDirectory() && !Files.isSymbolicLink(child.toPath())) {
                    folders.add(folder + child.getName() + "/");
                }
            }
        }
        return found.stream().sorted().toList();
    }
}
