package dev.markword.runner.worker.program;

import java.io.Serializable;

/**
 * A {@code main}, a JUnit test, or one invocation of a parameterized test.
 *
 * @param test the name of the test that it is, or is a part of
 * @param uniqueId what the JUnit Platform calls it, or empty for a {@code main}
 * @param invocation its place among the parts of its test, such as {@code "#2"}, or empty if it is the whole
 * @param arguments how JUnit shows that part
 */
public record Program(String test, String className, String uniqueId, String invocation, String arguments)
        implements Serializable {
    /** The configuration parameter by which a JUnit extension knows that a fork runs its test. */
    public static final String IN_FORK = "markword.in.fork";

    public static Program ofMain(String className) {
        return new Program(className, className, "", "", "");
    }

    /** A name goes into replay tokens, which have no spaces or quotes. Kotlin's methods may. */
    public static Program ofJunit(String className, String method, String uniqueId) {
        String name = method.isEmpty() ? className : className + "." + method.replaceAll("[\\s\"'#]", "_");
        return new Program(name, className, uniqueId, "", "");
    }

    /** Returns the name of the test that a program's name belongs to. */
    public static String testOf(String name) {
        return name.replaceFirst("#.*", "");
    }

    /** Returns this program as a part of its test. */
    public Program numbered(String number, String shown) {
        return new Program(test, className, uniqueId, number, shown);
    }

    /** Returns the name in its replay tokens. */
    public String name() {
        return test + invocation;
    }

    public boolean isMain() {
        return uniqueId.isEmpty();
    }
}
