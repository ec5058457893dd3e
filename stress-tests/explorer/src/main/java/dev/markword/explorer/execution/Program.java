package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Carrier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/** A jcstress test, as its annotations describe it. */
public final class Program {
    final Class<?> test;
    final boolean terminates;

    /** In termination mode, the signal and then the actor. */
    final List<Part> actors = new ArrayList<>();

    final @Nullable Part arbiter;

    /** The test, its state and its result. One class may be two of them. */
    private final List<Constructor<?>> constructors = new ArrayList<>();

    @Nullable
    String outsider;

    private int state;
    private int result = -1;

    /** An annotated method. */
    final class Part {
        private final Method method;

        /** For each parameter, the index of its object, or -1 for the actor's thread. */
        private final int[] parameters;

        private Part(Method method) {
            this.method = method;
            method.setAccessible(true);
            parameters = Stream.of(method.getParameterTypes())
                    .mapToInt(type -> type == Thread.class ? -1 : indexOf(type))
                    .toArray();
        }

        String name() {
            return method.getName();
        }

        void invoke(Object[] objects) throws ReflectiveOperationException {
            Object[] arguments = new Object[parameters.length];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = parameters[i] < 0 ? Carrier.get(1) : objects[parameters[i]];
            }
            method.invoke(objects[0], arguments);
        }
    }

    /** @throws IllegalArgumentException if the class is no jcstress test */
    public Program(Class<?> test) {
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
    public String name() {
        return Objects.requireNonNullElse(test.getCanonicalName(), test.getName());
    }

    public @Nullable ClassLoader loader() {
        return test.getClassLoader();
    }

    /** Describes a thread or a clock that runs freely and that the test may rely on, so that a failure may be for want of it. */
    public @Nullable String outsider() {
        return outsider;
    }

    Object[] construct() throws ReflectiveOperationException {
        Object[] objects = new Object[constructors.size()];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = constructors.get(i).newInstance();
        }
        return objects;
    }

    Object stateIn(Object[] objects) {
        return objects[state];
    }

    String outcomeIn(Object[] objects) {
        return objects[result].toString();
    }

    /** Reflection lists methods in no fixed order, so they are sorted. */
    private List<Part> parts(Class<? extends Annotation> role) {
        return Stream.of(test.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(role) && !method.isBridge())
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .map(Part::new)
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
