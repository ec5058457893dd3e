package dev.markword.weaver.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The source of a class that locks, waits, notifies, jumps and throws at random, and traces which monitors it holds.
 * It is Java 5, so that its class file can be given an old version.
 */
final class RandomProgram {
    private static final int METHODS = 5;
    private static final int DEEPEST = 4;

    /** {@code a} and {@code b} are drawn from objects of all kinds, and may be null. */
    private static final List<String> MONITORS = List.of("a", "a", "b", "SHARED", "local", "Trace.pick(n)");

    private final Random random;
    private final String name;
    private int method;
    private boolean isStatic;
    private int names;

    private RandomProgram(long seed, String name) {
        this.random = new Random(seed);
        this.name = name;
    }

    static String source(long seed, String packageName, String name) {
        return "package " + packageName + ";\nimport run.Trace;\n" + new RandomProgram(seed, name).type();
    }

    private String type() {
        StringBuilder text = new StringBuilder("public class " + name + " implements run.Program {\n");
        text.append("private static final Object SHARED = new Object();\nprivate final Object lock = new Object();\n");
        text.append("int field;\nsynchronized ").append(name).append(" bump() { field++; return this; }\n");
        text.append("void signal() { synchronized (lock) { %s } }\n".formatted(pick(List.of("", "lock.notify();"))));
        text.append("public long run(Object a, Object b, int n) throws Exception { return m0(this, a, b, n); }\n");
        for (method = 0; method < METHODS; method++) {
            isStatic = random.nextInt(3) == 0;
            text.append(isStatic ? "static " : "")
                    .append(random.nextBoolean() ? "synchronized " : "")
                    .append("long m%d(%s self, Object a, Object b, int n) throws Exception {\n".formatted(method, name))
                    .append("long wide = n; double real = 0.5; %s local = new %s();\n".formatted(name, name))
                    .append(statements(0, List.of(), false))
                    .append("return wide + (long) real + local.bump().field;\n}\n");
        }
        return text.append("}\n").toString();
    }

    private String statements(int depth, List<String> held, boolean inLoop) {
        return IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(i -> depth < DEEPEST && random.nextInt(5) < 3
                        ? compound(depth + 1, held, inLoop)
                        : simple(held, inLoop))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String compound(int depth, List<String> held, boolean inLoop) {
        String id = "v" + names++;
        String monitor = monitor();
        return switch (random.nextInt(9)) {
            case 0, 1, 2 -> block(monitor, depth, held, inLoop);
            case 3 ->
                block(monitor, depth, held, inLoop)
                        + (random.nextBoolean() ? "wide += 3;" : "")
                        + block(random.nextInt(3) == 0 ? monitor() : monitor, depth, held, inLoop);
            case 4 ->
                "try {%s} catch (%s %s) { Trace.caught(%s); %s }"
                        .formatted(
                                statements(depth, held, inLoop),
                                pick(List.of("RuntimeException", "Exception", "Throwable")),
                                id,
                                id,
                                simple(held, inLoop));
            case 5 -> "try {%s} finally { %s }".formatted(statements(depth, held, inLoop), simple(held, inLoop));
            case 6 -> "for (int %s = 0; %s < 2; %s++) { n++; %s}".formatted(id, id, id, statements(depth, held, true));
            case 7 ->
                "switch (n %% 3) { case 0: %s case 1: %s break; default: wide--; }"
                        .formatted(statements(depth, held, inLoop), simple(held, inLoop));
            default ->
                "if (%s) {%s} else {%s}".formatted(chance(), statements(depth, held, inLoop), simple(held, inLoop));
        };
    }

    private String block(String monitor, int depth, List<String> held, boolean inLoop) {
        List<String> inside = new ArrayList<>(held);
        inside.add(monitor);
        return "synchronized (%s) {\n%s}\n".formatted(monitor, statements(depth, inside, inLoop));
    }

    private String simple(List<String> held, boolean inLoop) {
        String monitor = held.isEmpty() || random.nextInt(8) == 0 ? monitor() : pick(held);
        return switch (random.nextInt(14)) {
            case 0 -> "if (%s) return wide;".formatted(chance());
            case 1 -> "if (%s) throw new %s();".formatted(chance(), pick(List.of("Error", "ArithmeticException")));
            case 2 -> inLoop ? "if (%s) %s;".formatted(chance(), pick(List.of("break", "continue"))) : "real *= 2;";
            case 3 -> monitor + pick(List.of(".notify();", ".notifyAll();"));
            case 4 ->
                "if (%s) { Thread.currentThread().interrupt(); %s.wait(%s); }"
                        .formatted(chance(), monitor, pick(List.of("", "0", "-1", "5, 5")));
            case 5 -> "if (n == 3) java.util.concurrent.TimeUnit.NANOSECONDS.timedWait(%s, 1);".formatted(monitor);
            case 6, 7 ->
                method + 1 < METHODS
                        ? "wide += self.m%d(self, b, %s, n + 1);"
                                .formatted(
                                        method + 1 + random.nextInt(METHODS - method - 1), pick(List.of("a", "self")))
                        : "wide *= 3;";
            case 8 -> pick(List.of("local.bump();", "local.signal();"));
            case 9 -> "Trace.note(Thread.holdsLock(%s));".formatted(monitor);
            case 10 -> "a = Trace.pick(n + %d);".formatted(random.nextInt(5));
            default -> "Trace.held(self, %s.class);".formatted(name);
        };
    }

    private String monitor() {
        int choice = random.nextInt(10);
        return choice < MONITORS.size()
                ? MONITORS.get(choice)
                : pick(isStatic ? List.of(name + ".class", "self.lock") : List.of(name + ".class", "this", "lock"));
    }

    private String chance() {
        return "(n + wide) %% %d == 0".formatted(2 + random.nextInt(5));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
