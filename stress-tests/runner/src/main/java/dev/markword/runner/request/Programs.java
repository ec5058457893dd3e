package dev.markword.runner.request;

import dev.markword.runner.input.ClassPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a run's programs come from.
 *
 * @param junit the jars and folders whose JUnit tests count
 * @param sources files that have yet to be compiled; they may hold jcstress tests too
 */
public record Programs(List<String> mains, ClassPath junit, List<Path> sources) {
    public boolean isEmpty() {
        return mains.isEmpty() && junit.isEmpty() && sources.isEmpty();
    }

    /** Returns the words of a command that name them. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        mains.forEach(main -> words.addAll(List.of("--main", main)));
        if (!junit.isEmpty()) {
            words.addAll(List.of("--junit", junit.toString()));
        }
        sources.forEach(file -> words.add(file.toAbsolutePath().normalize().toString()));
        return words;
    }
}
