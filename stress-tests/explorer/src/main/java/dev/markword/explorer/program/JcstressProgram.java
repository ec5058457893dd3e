package dev.markword.explorer.program;

import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.verdict.Verdict;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/** A jcstress test, as its annotations describe it. */
public final class JcstressProgram implements Program {
    private final Class<?> test;
    private final boolean terminates;

    /** In termination mode, the signal and then the actor. */
    private final List<Call> actors = new ArrayList<>();

    private final @Nullable Call arbiter;

    /** The test, its state and its result. One class may be two of them. */
    private final List<Constructor<?>> constructors = new ArrayList<>();

    private int state;
    private int result = -1;

    /** An annotated method. */
    private final class Call {
        private final Method method;

        /** For each parameter, the index of its object, or -1 for the actor's thread. */
        private final int[] parameters;

        Call(Method method) {
            this.method = method;
            method.setAccessible(true);
            parameters = Stream.of(method.getParameterTypes())
                    .mapToInt(type -> type == Thread.class ? -1 : indexOf(type))
                    .toArray();
        }

        void invoke(Object[] objects, @Nullable Thread actor) throws ReflectiveOperationException {
            @Nullable Object[] arguments = new Object[parameters.length];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = parameters[i] < 0 ? actor : objects[parameters[i]];
            }
            method.invoke(objects[0], arguments);
        }
    }

    private final class Sample implements Run {
        private final Object[] objects = new Object[constructors.size()];
        private boolean signalled;
        private boolean threw;

        @Override
        public Part setUp() {
            return new Part("constructor", () -> {
                for (int i = 0; i < objects.length; i++) {
                    objects[i] = constructors.get(i).newInstance();
                }
            });
        }

        @Override
        public List<Object> roots() {
            List<Object> roots = new ArrayList<>(List.of(objects));
            Collections.swap(roots, 0, state);
            return roots;
        }

        @Override
        public List<Part> actors(IntFunction<Thread> threads) {
            Thread signalledThread = terminates ? threads.apply(1) : null;
            List<Part> parts = new ArrayList<>();
            for (Call actor : actors) {
                boolean signals = terminates && parts.isEmpty();
                parts.add(new Part(actor.method.getName(), () -> {
                    try {
                        actor.invoke(objects, signalledThread);
                    } finally {
                        signalled |= signals;
                    }
                }));
            }
            return parts;
        }

        @Override
        public @Nullable Part arbiter() {
            Call last = arbiter;
            return last == null ? null : new Part("arbiter", () -> last.invoke(objects, null));
        }

        @Override
        public boolean tolerates(Throwable thrown) {
            threw = terminates && thrown instanceof Exception;
            return threw;
        }

        @Override
        public String outcome() {
            return !terminates ? objects[result].toString() : threw ? "ERROR" : "TERMINATED";
        }

        @Override
        public Verdict judgeStuck(Verdict stuck) {
            return signalled ? Verdict.outcome("STALE") : stuck;
        }
    }

    /** @throws IllegalArgumentException if the class is no jcstress test */
    public JcstressProgram(Class<?> test) {
        this.test = test;
        JCStressTest mark = test.getAnnotation(JCStressTest.class);
        if (mark == null) {
            throw new IllegalArgumentException(
                    test.getName() + " has no @JCStressTest, so there is nothing to explore");
        }
        terminates = mark.value() == org.openjdk.jcstress.annotations.Mode.Termination;
        indexOf(test);
        actors.addAll(parts(Signal.class));
        actors.addAll(parts(Actor.class));
        arbiter = parts(Arbiter.class).stream().findFirst().orElse(null);
        if (terminates ? actors.size() != 2 : actors.isEmpty() || result < 0) {
            throw new IllegalArgumentException(test.getName()
                    + (terminates ? " needs one @Actor and one @Signal" : " needs an @Actor, and a @Result parameter"));
        }
    }

    /** The name that jcstress gives it. */
    @Override
    public String name() {
        return Objects.requireNonNullElse(test.getCanonicalName(), test.getName());
    }

    @Override
    public @Nullable ClassLoader loader() {
        return test.getClassLoader();
    }

    @Override
    public Kind kind() {
        return Kind.SAMPLE;
    }

    @Override
    public Program on(TestLoader fresh) {
        try {
            return new JcstressProgram(Class.forName(test.getName(), false, fresh));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(test.getName() + " has gone from the class path", e);
        }
    }

    /** jcstress's actors take turns to make and to judge the samples, but a termination test's signal does both. */
    @Override
    public boolean sharesThreads() {
        return !terminates;
    }

    @Override
    public Run newRun() {
        return new Sample();
    }

    /** Reflection lists methods in no fixed order, so they are sorted. */
    private List<Call> parts(Class<? extends Annotation> role) {
        return Stream.of(test.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(role) && !method.isBridge())
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .map(Call::new)
                .toList();
    }

    private int indexOf(Class<?> type) {
        for (int i = 0; i < constructors.size(); i++) {
            if (constructors.get(i).getDeclaringClass() == type) {
                return i;
            }
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            constructors.add(constructor);
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type.getName() + " needs a constructor without parameters", e);
        }
        int index = constructors.size() - 1;
        state = type.isAnnotationPresent(State.class) ? index : state;
        result = type.isAnnotationPresent(org.openjdk.jcstress.annotations.Result.class) ? index : result;
        return index;
    }
}
