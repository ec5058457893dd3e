package dev.markword.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The litmus shapes with no lock: each {@code VarHandle} mode, and {@code Unsafe}. */
final class AccessModeFamily {
    private AccessModeFamily() {}

    private enum Mode {
        PLAIN("plain", "set", "get"),
        OPAQUE("opaque", "setOpaque", "getOpaque"),
        RELEASE_ACQUIRE("release/acquire", "setRelease", "getAcquire"),
        VOLATILE("volatile", "setVolatile", "getVolatile"),
        FULL_FENCE("opaque + full fence", "setOpaque", "getOpaque"),
        UNSAFE_PLAIN("Unsafe plain", "putInt", "getInt"),
        UNSAFE_ORDERED("Unsafe ordered", "putOrderedInt", "getIntVolatile"),
        UNSAFE_VOLATILE("Unsafe volatile", "putIntVolatile", "getIntVolatile");

        final String label;
        final String store;
        final String load;

        Mode(String label, String store, String load) {
            this.label = label;
            this.store = store;
            this.load = load;
        }

        boolean unsafe() {
            return name().startsWith("UNSAFE");
        }
    }

    static List<TestSource> tests() {
        List<TestSource> tests = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            for (Mode mode : Mode.values()) {
                // Unsafe has no ordered store of a boolean, and no fence fits inside the classic's one expression.
                if (shape != Shape.READY_FLAG || !(mode.unsafe() || mode == Mode.FULL_FENCE)) {
                    tests.add(test(shape, mode));
                }
            }
        }
        return tests;
    }

    /** The rule that forbids a shape's reordering in a mode, if there is one. */
    private static Optional<Rule> ruleAgainst(Shape shape, Mode mode) {
        return switch (mode) {
            case PLAIN, UNSAFE_PLAIN -> Optional.empty();
            case OPAQUE -> shape == Shape.COHERENCE ? Optional.of(Rule.COHERENCE) : Optional.empty();
            case RELEASE_ACQUIRE, UNSAFE_ORDERED -> releaseAcquireRuleAgainst(shape);
            case FULL_FENCE -> Optional.of(Rule.FULL_FENCE);
            case VOLATILE, UNSAFE_VOLATILE -> Optional.of(Rule.SYNCHRONIZATION_ORDER);
        };
    }

    /** Release and acquire order only along chains of reads that saw a write. They give no total order. */
    private static Optional<Rule> releaseAcquireRuleAgainst(Shape shape) {
        return switch (shape) {
            case COHERENCE -> Optional.of(Rule.COHERENCE);
            case MESSAGE_PASSING, READY_FLAG, LOAD_BUFFERING, WRITE_READ_CAUSALITY -> Optional.of(Rule.RELEASE_ACQUIRE);
            case STORE_BUFFERING, TWO_PLUS_TWO_WRITES, INDEPENDENT_READS -> Optional.empty();
        };
    }

    private static String whyAllowed(Mode mode) {
        return switch (mode) {
            case OPAQUE -> "Opaque accesses to different variables are not ordered.";
            case RELEASE_ACQUIRE, UNSAFE_ORDERED -> "Release stores are in no single order that all actors share.";
            default -> "Plain accesses that race are not ordered.";
        };
    }

    private static TestSource test(Shape shape, Mode mode) {
        TestSource test = shape.cell("reordering", mode, mode.label, "With no lock and " + mode.label + " accesses");
        ruleAgainst(shape, mode)
                .ifPresentOrElse(
                        rule -> shape.forbidReordering(test, rule),
                        () -> shape.allowReordering(test, whyAllowed(mode)));
        if (mode.unsafe()) {
            test.annotate("@Requires(UnsafeFields.Allowed.class)");
        }
        if (mode != Mode.PLAIN) {
            shape.variables().forEach(variable -> test.fields(constant(shape, mode, variable)));
        }
        test.fields(shape.plainFields());
        for (int actor = 0; actor < shape.actorCount(); actor++) {
            test.actor(Shape.actorName(actor), body(shape, mode, actor));
        }
        return test;
    }

    private static String constant(Shape shape, Mode mode, String variable) {
        String template = mode.unsafe()
                ? "static final long %s = UnsafeFields.offset(%s_%s.class, \"%s\");"
                : "static final VarHandle %s = VarHandles.of(%s_%s.class, \"%s\");";
        return template.formatted(Shape.constantFor(variable), Code.typeName(shape), Code.typeName(mode), variable);
    }

    private static String body(Shape shape, Mode mode, int actor) {
        if (mode == Mode.PLAIN) {
            return String.join("\n", shape.statements(actor));
        }
        List<String> statements =
                shape.statements(actor, (variable, value) -> store(mode, variable, value), read -> load(mode, read));
        return String.join(mode == Mode.FULL_FENCE ? "\nVarHandle.fullFence();\n" : "\n", statements);
    }

    private static String store(Mode mode, String variable, String value) {
        return mode.unsafe()
                ? "UnsafeHolder.UNSAFE.%s(this, %s, %s)".formatted(mode.store, Shape.constantFor(variable), value)
                : "%s.%s(this, %s)".formatted(Shape.constantFor(variable), mode.store, value);
    }

    private static String load(Mode mode, String variable) {
        return mode.unsafe()
                ? "UnsafeHolder.UNSAFE.%s(this, %s)".formatted(mode.load, Shape.constantFor(variable))
                : "(%s) %s.%s(this)".formatted(Shape.typeOf(variable), Shape.constantFor(variable), mode.load);
    }
}
