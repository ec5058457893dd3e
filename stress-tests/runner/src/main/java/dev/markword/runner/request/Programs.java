package dev.markword.runner.request;

import dev.markword.objects.subject.ObjectOptions;
import dev.markword.runner.input.ClassPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's programs come from.
 *
 * @param junit the jars and folders whose JUnit tests count
 * @param sources files that have yet to be compiled; they may hold jcstress tests too
 * @param object null if there is none to check
 */
public record Programs(
        List<String> mains,
        ClassPath junit,
        List<Path> sources,
        @Nullable ObjectOptions object) {
    public boolean isEmpty() {
        return mains.isEmpty() && junit.isEmpty() && sources.isEmpty() && object == null;
    }

    /** Returns the words of a command that name them. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        if (object != null) {
            words.addAll(object.words());
        }
        mains.forEach(main -> words.addAll(List.of("--main", main)));
        if (!junit.isEmpty()) {
            words.addAll(List.of("--junit", junit.toString()));
        }
        sources.forEach(file -> words.add(file.toAbsolutePath().normalize().toString()));
        return words;
    }
}
