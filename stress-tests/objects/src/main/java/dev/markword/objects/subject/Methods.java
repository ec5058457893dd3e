package dev.markword.objects.subject;

import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Role;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods of a type that scenarios might call, as far as its declaration tells. */
final class Methods {
    final Map<String, Method> byId = new LinkedHashMap<>();
    final List<Operation> operations = new ArrayList<>();
    final List<String> leftOut = new ArrayList<>();

    private final Class<?> type;
    private final ObjectOptions options;
    private final Set<String> known = new HashSet<>();

    Methods(Class<?> type, ObjectOptions options) {
        this.type = type;
        this.options = options;
        List<String> named = options.methods();
        List<Contract.Row> rows = Contract.rowsOf(type);
        for (Contract.Row row : rows) {
            if (named.isEmpty() || named.contains(row.method().getName())) {
                Operation.Use use = named.isEmpty() ? row.use() : Operation.Use.CORE;
                add(row.method(), row.roles(), row.effect(), use);
                known.add(idOf(row.method()));
            }
        }
        for (Method method : publicMethodsOf(type)) {
            boolean wanted = named.isEmpty() ? rows.isEmpty() : named.contains(method.getName());
            if (wanted && rows.stream().noneMatch(row -> row.method().getName().equals(method.getName()))) {
                addOwn(method);
            }
        }
    }

    /** Returns those that an instance has beyond {@code Object}'s, in the same order in every JVM. */
    static List<Method> publicMethodsOf(Class<?> type) {
        List<Method> all = Stream.of(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !isOfObject(method))
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .toList();
        // A bridge that stands alone leads to a method of a superclass that is not public.
        return all.stream()
                .filter(method -> !method.isBridge()
                        || all.stream().noneMatch(other -> !other.isBridge() && areAlike(method, other)))
                .toList();
    }

    static boolean areAlike(Method one, Method other) {
        return one.getName().equals(other.getName()) && one.getParameterCount() == other.getParameterCount();
    }

    /** Whether an interface says what the operation does. */
    boolean isKnown(Operation operation) {
        return known.contains(operation.id());
    }

    private static boolean isOfObject(Method method) {
        return Stream.of(Object.class.getDeclaredMethods())
                .anyMatch(own -> own.getName().equals(method.getName())
                        && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }

    private void addOwn(Method method) {
        Class<?>[] types = method.getParameterTypes();
        List<Role> roles = new ArrayList<>();
        for (int i = 0; i < types.length; i++) {
            Optional<Argument> argument = Argument.of(types[i]);
            if (argument.isEmpty()) {
                leftOut.add(signature(method) + " is left out: no argument can be made of the type "
                        + types[i].getSimpleName());
                return;
            }
            roles.add(
                    i + 1 < types.length && types[i + 1] == TimeUnit.class
                            ? Role.FIXED
                            : argument.get().role());
        }
        if (method.trySetAccessible()) {
            add(method, roles, Operation.Effect.CHANGES, Operation.Use.CORE);
        } else {
            leftOut.add(signature(method) + " is left out: its module does not export it");
        }
    }

    private void add(Method method, List<Role> roles, Operation.Effect effect, Operation.Use use) {
        boolean waits = List.of(method.getExceptionTypes()).contains(InterruptedException.class)
                && !List.of(method.getParameterTypes()).contains(TimeUnit.class);
        if (byId.putIfAbsent(idOf(method), method) == null) {
            operations.add(new Operation(
                    idOf(method),
                    List.copyOf(roles),
                    effect,
                    use,
                    method.getReturnType() != void.class,
                    waits ? Operation.Blocking.INTERRUPTIBLE : Operation.Blocking.NEVER,
                    options.threadOf(method.getName())));
        }
    }

    private String idOf(Method method) {
        boolean overloaded = Stream.of(type.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && !other.isBridge()
                        && !Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
        return method.getName()
                + (overloaded
                        ? Stream.of(method.getParameterTypes())
                                .map(parameter -> "-" + parameter.getSimpleName())
                                .collect(Collectors.joining())
                        : "");
    }

    static String signature(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }
}
