package dev.markword.runner.catalogue;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Someone else's tests, ready for a fork.
 *
 * @param classPath the tests and their libraries, with a jcstress that fits them unless that is the kit's
 */
public record UserSuite(Catalogue catalogue, ClassPath classPath) {
    /**
     * Takes a suite as it is if its runners fit the jcstress that a fork would load, and otherwise generates new ones.
     *
     * @param java the JVM under test, whose compiler can read any class that it can run
     */
    public static UserSuite load(ClassPath suite, ClassPath libraries, Path java, Scratch scratch)
            throws InterruptedException {
        if (suite.isEmpty()) {
            return new UserSuite(new Catalogue(), libraries);
        }
        ClassPath all = suite.then(libraries);
        try (URLClassLoader loader = all.open()) {
            Generation library = Generation.ofLibrary(loader);
            Set<Generation> runners = new HashSet<>();
            for (Path entry : suite.entries()) {
                generationOf(entry).ifPresent(runners::add);
            }
            if (runners.isEmpty() || (library != Generation.FOREIGN && runners.equals(Set.of(library)))) {
                return new UserSuite(Catalogue.of(suite), all);
            }
            ClassPath fresh = new Regeneration(suite, libraries, java, scratch.folder("runners")).run();
            return new UserSuite(Catalogue.of(fresh), fresh.then(all));
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("cannot read " + all + " (" + e.getMessage() + "); check its permissions", e);
        }
    }

    /** Returns libraries with the kit's jcstress in front of any other, for the kit's own tests. */
    public static ClassPath fitForKit(ClassPath libraries, Scratch scratch) {
        try (URLClassLoader loader = libraries.open()) {
            return Generation.ofLibrary(loader) == Generation.CURRENT
                    ? libraries
                    : Regeneration.jcstressAlone(scratch.folder("jcstress")).then(libraries);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read " + libraries + " (" + e.getMessage() + "); check --class-path", e);
        }
    }

    /** Refuses a suite that lost its list in packaging, which beside one that has it would be dropped in silence. */
    private static Optional<Generation> generationOf(Path entry) throws IOException {
        Optional<String> runner = Resources.anyRunner(entry);
        if (runner.isEmpty()) {
            return Optional.empty();
        }
        try (URLClassLoader loader = new ClassPath(List.of(entry)).open()) {
            if (loader.findResource(TestListFile.NAME) == null) {
                throw new BadInputException(entry + " has jcstress tests but no " + TestListFile.NAME
                        + "; name the folder or jar that the compiler wrote it to, or add it to this one");
            }
            return Optional.of(Generation.ofRunner(Resources.search(loader, runner.get())));
        }
    }
}
