package dev.markword.runner.worker.program;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the programs that a run names, on this JVM's class path. It initializes no class of its own accord. */
public final class Discovery {
    private static final Pattern HAS_TESTS = Pattern.compile(
            "Lorg/junit/(Test|jupiter/api/(Test|RepeatedTest|TestFactory|TestTemplate)|jupiter/params/ParameterizedTest);"
                    + "|junit/framework/TestCase");

    /**
     * What was found.
     *
     * @param unusable why a class that was named, or that has tests, cannot be run; by its name
     */
    public record Found(List<Program> programs, Map<String, String> unusable) implements Serializable {}

    private final List<Program> programs = new ArrayList<>();
    private final Map<String, String> unusable = new TreeMap<>();

    private Discovery() {}

    /**
     * Looks for programs.
     *
     * @param junit the jars and folders whose JUnit tests count
     * @param compiled the folders in which every main method counts, unless it stands beside tests
     */
    public static Found find(List<String> mains, List<Path> junit, List<Path> compiled) throws IOException {
        Discovery discovery = new Discovery();
        discovery.addTests(junit);
        mains.forEach(discovery::addMain);
        for (Path folder : compiled) {
            discovery.addMainsIn(folder);
        }
        return new Found(discovery.programs.stream().distinct().toList(), discovery.unusable);
    }

    /** JUnit passes over a class that it cannot load, so a run would be green without its tests. */
    private void addTests(List<Path> roots) throws IOException {
        List<Path> withJunit = new ArrayList<>();
        for (Path root : roots) {
            Set<String> classes = ClassFiles.in(
                    root,
                    code -> code.contains("junit/") && HAS_TESTS.matcher(code).find());
            classes.forEach(this::load);
            if (!classes.isEmpty() || Files.isDirectory(root) || inheritsTests(root)) {
                withJunit.add(root);
            }
        }
        if (!withJunit.isEmpty()) {
            programs.addAll(JunitDiscovery.in(withJunit));
        }
    }

    /** To load every class of every library would take seconds. */
    private static boolean inheritsTests(Path jar) throws IOException {
        return ClassFiles.in(jar, code -> true).stream()
                .anyMatch(name -> name.matches("(.*\\.)?(Test\\w+|\\w+(Tests?|IT))"));
    }

    private void addMain(String name) {
        load(name).ifPresent(type -> {
            if (MainScript.mainOf(type).isPresent()) {
                programs.add(Program.ofMain(name));
            } else {
                unusable.put(
                        name,
                        "has no main method; give it `public static void main(String[] args)`, or give JUnit tests with --junit");
            }
        });
    }

    private void addMainsIn(Path folder) throws IOException {
        List<String> withTests = Stream.concat(
                        programs.stream().filter(program -> !program.isMain()).map(Program::className),
                        ClassFiles.in(folder, code -> code.contains("Lorg/openjdk/jcstress/annotations/")).stream())
                .map(Discovery::outermost)
                .toList();
        for (String name : ClassFiles.in(folder, code -> code.contains("main"))) {
            if (!withTests.contains(outermost(name))
                    && load(name).flatMap(MainScript::mainOf).isPresent()) {
                programs.add(Program.ofMain(name));
            }
        }
    }

    private Optional<Class<?>> load(String name) {
        try {
            Class<?> type = Class.forName(name, false, Discovery.class.getClassLoader());
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                Objects.requireNonNull(each.getDeclaredMethods());
                Objects.requireNonNull(each.getDeclaredFields());
            }
            return Optional.of(type);
        } catch (ClassNotFoundException e) {
            unusable.put(
                    name,
                    "is not on the class path; give its full name, with $ before a nested class, and its jar or folder with --class-path");
        } catch (UnsupportedClassVersionError e) {
            unusable.put(name, "was compiled for a newer Java than the JVM under test; pick a newer one with --java");
        } catch (LinkageError e) {
            unusable.put(
                    name,
                    MissingClass.namedIn(e.toString())
                            .orElse("cannot be loaded (" + e
                                    + "); check that the class path names the folder above its package"));
        }
        return Optional.empty();
    }

    private static String outermost(String className) {
        return className.replaceFirst("\\$.*", "");
    }
}
