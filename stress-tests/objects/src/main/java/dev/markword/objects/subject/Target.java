package dev.markword.objects.subject;

import dev.markword.client.Client;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Role;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class whose objects take calls: the one under test, or the sequential one that it is judged by. */
public final class Target {
    /** These calls stand for going through the whole object. */
    private static final Set<String> ITERATING = Set.of("iterator", "entrySet");

    final Maker maker;
    private final Class<?> type;
    private final Form keys;
    private final Form values;
    private final Map<String, Callee> callees = new HashMap<>();

    private record Callee(Method method, List<Class<?>> types, List<Argument> arguments, boolean iterates) {}

    /** Takes for each method the one of that type which is like it, if there is one. */
    Target(Maker maker, Class<?> type, Map<String, Method> methods, Form keys, Form values) {
        this.maker = maker;
        this.type = type;
        this.keys = keys;
        this.values = values;
        methods.forEach((id, wanted) -> like(wanted).ifPresent(method -> {
            List<Class<?>> types = List.of(method.getParameterTypes());
            callees.put(
                    id,
                    new Callee(
                            method,
                            types,
                            types.stream()
                                    .map(each -> Argument.of(each).orElseThrow())
                                    .toList(),
                            ITERATING.contains(id) && !Contract.of(type).isEmpty()));
        }));
    }

    private Optional<Method> like(Method wanted) {
        return wanted.getDeclaringClass().isAssignableFrom(type)
                ? Optional.of(wanted)
                : Methods.publicMethodsOf(type).stream()
                        .filter(method -> Methods.areAlike(method, wanted) && method.trySetAccessible())
                        .filter(method -> Stream.of(method.getParameterTypes())
                                .allMatch(each -> Argument.of(each).isPresent()))
                        .max(Comparator.comparing(
                                method -> Arrays.equals(method.getParameterTypes(), wanted.getParameterTypes())));
    }

    boolean has(Operation operation) {
        return callees.containsKey(operation.id());
    }

    /** Returns the result, an {@link InvocationTargetException}, or the contents if it {@link #iterates}. */
    @Nullable
    Object call(Object object, Call call) throws IllegalAccessException {
        Callee callee = calleeOf(call);
        if (callee.iterates) {
            return Client.call(Results.CONTENTS, null, new Object[] {object});
        }
        Object[] arguments = new Object[callee.types.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = callee.arguments
                    .get(i)
                    .make(
                            callee.types.get(i),
                            formOf(call, i),
                            isKey(call, i),
                            call.arguments().get(i));
        }
        return Client.call(callee.method, object, arguments);
    }

    public boolean iterates(Call call) {
        return calleeOf(call).iterates;
    }

    /** Returns a call as a person reads it. */
    public String shown(Call call) {
        Callee callee = calleeOf(call);
        return written(
                call,
                i -> callee.arguments
                        .get(i)
                        .shown(
                                callee.types.get(i),
                                formOf(call, i),
                                isKey(call, i),
                                call.arguments().get(i)));
    }

    /** Returns a call in Java, without its receiver. Its numbers are given as expressions. */
    public String java(Call call, List<String> numbers) {
        Callee callee = calleeOf(call);
        return written(
                call,
                i -> callee.arguments
                        .get(i)
                        .java(callee.types.get(i), formOf(call, i), isKey(call, i), numbers.get(i)));
    }

    /** Returns the expression that makes an object. */
    public String construction() {
        return maker.java();
    }

    /** Returns the class that the user named. */
    public Class<?> named() {
        return maker.named();
    }

    public Class<?> type() {
        return type;
    }

    public Class<?> declarerOf(Call call) {
        return calleeOf(call).method.getDeclaringClass();
    }

    private static String written(Call call, IntFunction<String> argument) {
        return IntStream.range(0, call.arguments().size())
                .mapToObj(argument)
                .collect(Collectors.joining(", ", call.operation().name() + "(", ")"));
    }

    private Form formOf(Call call, int argument) {
        return isKey(call, argument) ? keys : values;
    }

    private static boolean isKey(Call call, int argument) {
        return call.operation().roles().get(argument) == Role.KEY;
    }

    private Callee calleeOf(Call call) {
        return Objects.requireNonNull(callees.get(call.operation().id()));
    }
}
