package dev.markword.objects.subject;

import dev.markword.client.Item;
import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.LargeScenarios;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Repertoire;
import dev.markword.objects.scenario.Scenario;
import java.lang.reflect.Method;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls a class from one thread, to learn which of its methods scenarios can use, and how. */
public final class Probe {
    private static final String CAST = History.THROWS + ClassCastException.class.getSimpleName();
    private static final String UNSUPPORTED = History.THROWS + UnsupportedOperationException.class.getSimpleName();

    private static final int SCENARIOS_REPEATED = 12;

    private final ObjectOptions options;
    private final Maker maker;
    private final Class<?> actual;
    private final Class<?> type;
    private final Methods methods;
    private final List<Operation> operations;
    private final List<String> leftOut;
    private Form keys = Form.ITEM;
    private Form values = Form.ITEM;
    private Target target;
    private Soloist soloist;

    private Probe(ObjectOptions options) throws ReflectiveOperationException {
        this.options = options;
        maker = new Maker("--object", options.className());
        actual = maker.examine();
        type = maker.typeOf(actual);
        methods = new Methods(type, options);
        operations = new ArrayList<>(methods.operations);
        leftOut = new ArrayList<>(methods.leftOut);
        target = new Target(maker, type, methods.byId, keys, values);
        soloist = new Soloist(target, operations);
    }

    /** Throws an {@link UnfitObjectException} for a class that cannot be checked, and passes on what making one throws. */
    public static Profile examine(ObjectOptions options) throws ReflectiveOperationException {
        return new Probe(options).profile();
    }

    private Profile profile() throws ReflectiveOperationException {
        requireNamedMethods();
        chooseForms();
        leaveOutUnusable();
        operations.replaceAll(this::characterize);
        Target model = model();
        Repertoire repertoire = repertoire(withCore());
        if (!repertoire.canRace()) {
            throw maker.unfit(
                    operations.stream().anyMatch(operation -> operation.thread() > 0)
                            ? "has no method for a second thread; leave one out of --one-thread, or give it a --one-thread of its own"
                            : "has no method that scenarios can call"
                                    + (leftOut.isEmpty() ? "" : " (" + String.join("; ", leftOut) + ")")
                                    + "; name a class that wraps it in methods with numbers or strings as arguments");
        }
        String unsteady = Stream.of(target, model)
                .distinct()
                .flatMap(each -> unsteadiness(each, repertoire).stream())
                .findFirst()
                .orElse("");
        return new Profile(
                type.getName(),
                model.type().getName(),
                actual.getPackageName(),
                keys,
                values,
                repertoire,
                leftOut,
                unsteady);
    }

    private void requireNamedMethods() {
        List<String> names = Methods.publicMethodsOf(type).stream()
                .map(Method::getName)
                .distinct()
                .toList();
        List<String> grouped = options.oneThread().stream()
                .flatMap(group -> group.stream().distinct())
                .toList();
        for (String name :
                Stream.concat(options.methods().stream(), grouped.stream()).toList()) {
            if (!names.contains(name)) {
                throw maker.unfit("has no public method " + name + "; name some of " + String.join(", ", names));
            } else if (Collections.frequency(grouped, name) > 1) {
                throw maker.unfit("has " + name + " in two groups of --one-thread; keep it in one");
            }
        }
    }

    private void chooseForms() {
        List<Call> calls = operations.stream()
                .filter(operation -> !operation.roles().isEmpty() && !operation.mayBlock())
                .flatMap(operation -> Stream.of(operation.of(1), operation.of(2)))
                .toList();
        List<Call> all = calls.isEmpty()
                ? operations.stream()
                        .filter(each -> !each.roles().isEmpty())
                        .map(each -> each.of(1))
                        .toList()
                : calls;
        long fewest = Long.MAX_VALUE;
        List<Form> forms = List.of(Form.values());
        for (int both = 0; both < forms.size() * forms.size() && fewest > 0; both++) {
            Form key = forms.get(both % forms.size());
            Form value = forms.get(both / forms.size());
            Target candidate = new Target(maker, type, methods.byId, key, value);
            Soloist player = new Soloist(candidate, operations);
            long casts = Collections.frequency(
                    player.run(Scenario.sequential(all), List.of()).results(), CAST);
            if (casts < fewest) {
                fewest = casts;
                keys = key;
                values = value;
                target = candidate;
                soloist = player;
            }
        }
    }

    private void leaveOutUnusable() {
        List<String> unsupported = new ArrayList<>();
        for (Operation operation : List.copyOf(operations)) {
            List<String> results = resultsOf(operation);
            String why = results.stream().allMatch(History.BLOCKED::equals)
                    ? "it never returns when one thread calls it"
                    : results.stream().allMatch(CAST::equals)
                            ? "it takes no object that can be made"
                            : isInherited(operation)
                                    ? "it is " + declarerOf(operation).getSimpleName() + "'s, which is not atomic"
                                    : "";
            if (results.contains(UNSUPPORTED)) {
                unsupported.add(signature(operation));
                operations.remove(operation);
            } else if (!why.isEmpty()
                    && !(isInherited(operation) && operation.roles().isEmpty())) {
                leftOut.add(signature(operation) + " is left out: " + why);
                operations.remove(operation);
            } else {
                Operation.Blocking blocking = soloist.isStubborn(operation)
                        ? Operation.Blocking.STUBBORN
                        : results.contains(History.BLOCKED) ? Operation.Blocking.INTERRUPTIBLE : operation.blocking();
                Operation.Use use = isInherited(operation) ? Operation.Use.AT_REST : operation.use();
                operations.set(operations.indexOf(operation), operation.with(operation.effect(), use, blocking));
            }
        }
        if (!unsupported.isEmpty()) {
            leftOut.add(String.join(", ", unsupported) + (unsupported.size() == 1 ? " is" : " are")
                    + " left out, for an UnsupportedOperationException");
        }
    }

    /** Calls it on a new object, and after other calls: after each other method in turn if it has only blocked so far. */
    private List<String> resultsOf(Operation operation) {
        List<String> results = new ArrayList<>(List.of(lastOf(List.of(operation.of(1)))));
        for (Operation other : operations) {
            boolean fills = other.effect() == Operation.Effect.ADDS && results.size() == 1;
            if (fills || (!other.equals(operation) && results.stream().allMatch(History.BLOCKED::equals))) {
                results.add(lastOf(List.of(other.of(1), operation.of(1))));
                results.remove(History.NOT_BEGUN);
            }
        }
        return results;
    }

    private String lastOf(List<Call> calls) {
        return run(calls).at(calls.size() - 1);
    }

    private History run(List<Call> calls) {
        return soloist.run(Scenario.sequential(calls), List.of());
    }

    /** Whether it is a default that goes through the whole object, or makes several calls. {@code --methods} overrules that. */
    private boolean isInherited(Operation operation) {
        Class<?> declarer = declarerOf(operation);
        return options.methods().isEmpty()
                && operation.use() != Operation.Use.AT_REST
                && (declarer == Map.class
                        || (declarer == AbstractCollection.class && Queue.class.isAssignableFrom(type)));
    }

    private Class<?> declarerOf(Operation operation) {
        Method method = Objects.requireNonNull(methods.byId.get(operation.id()));
        try {
            return actual.getMethod(method.getName(), method.getParameterTypes())
                    .getDeclaringClass();
        } catch (NoSuchMethodException e) {
            throw new LinkageError(method.toString(), e);
        }
    }

    /** Guesses the effect of a method that no interface describes, from whether other calls can tell that it was made. */
    private Operation characterize(Operation operation) {
        if (methods.isKnown(operation)) {
            return operation;
        }
        List<Call> others = operations.stream()
                .filter(other -> !other.mayBlock())
                .map(other -> other.of(1))
                .toList();
        List<Call> filled =
                others.stream().filter(call -> !call.arguments().isEmpty()).toList();
        boolean changes = operation.mayBlock()
                || !operation.hasResult()
                || Stream.of(List.<Call>of(), filled)
                        .anyMatch(start -> !after(start, List.of(), others)
                                .equals(after(start, List.of(operation.of(1)), others)));
        boolean takes = operation.roles().isEmpty() && (operation.hasResult() || operation.mayBlock());
        return operation.with(
                !changes ? Operation.Effect.READS : takes ? Operation.Effect.REMOVES : Operation.Effect.ADDS,
                operation.use(),
                operation.blocking());
    }

    private List<String> after(List<Call> start, List<Call> middle, List<Call> end) {
        List<String> results = run(Stream.of(start, middle, end)
                        .flatMap(List::stream)
                        .toList())
                .results();
        return results.subList(results.size() - end.size(), results.size());
    }

    private Target model() throws ReflectiveOperationException {
        if (options.like().isEmpty()) {
            return target;
        }
        Maker like = new Maker("--like", options.like());
        Target model = new Target(like, like.typeOf(like.examine()), methods.byId, keys, values);
        for (Operation operation : List.copyOf(operations)) {
            if (!model.has(operation)) {
                leftOut.add(signature(operation) + " is left out: " + options.like() + " has no such method");
                operations.remove(operation);
            }
        }
        return model;
    }

    /** If the core methods are not there to add anything, all take their place. */
    private List<Operation> withCore() {
        boolean adds = operations.stream()
                .anyMatch(each -> each.use() == Operation.Use.CORE && each.effect() == Operation.Effect.ADDS);
        return operations.stream()
                .map(each -> adds || each.use() == Operation.Use.AT_REST
                        ? each
                        : each.with(each.effect(), Operation.Use.CORE, each.blocking()))
                .toList();
    }

    private Repertoire repertoire(List<Operation> usable) {
        Optional<Operation> found = usable.stream()
                .filter(each -> each.effect() == Operation.Effect.ADDS
                        && each.use() == Operation.Use.CORE
                        && !each.roles().isEmpty())
                .min(Comparator.comparing(Operation::mayBlock));
        if (found.isEmpty()) {
            return new Repertoire(usable, 0, List.of(), List.of());
        }
        Operation adder = found.get();
        if (Queue.class.isAssignableFrom(type) && lastOf(List.of(adder.of(1))).equals("false")) {
            throw maker.unfit(
                    "holds no element, so no order of single calls describes it; write a test for it, and explore that");
        }
        return new Repertoire(
                usable,
                Room.capacity(soloist, adder),
                Room.growths(soloist, adder, 1),
                Room.growths(soloist, adder, Item.COLLIDING));
    }

    private static Optional<String> unsteadiness(Target each, Repertoire repertoire) {
        Soloist player = new Soloist(each, repertoire.operations());
        List<Scenario> scenarios = IntStream.range(0, SCENARIOS_REPEATED)
                .mapToObj(seed -> Scenario.sequential(LargeScenarios.of(repertoire, seed).calls().stream()
                        .filter(call -> !call.operation().mayBlock()
                                && !call.operation().isWait())
                        .limit(30)
                        .toList()))
                .toList();
        List<History> first = scenarios.stream()
                .map(scenario -> player.run(scenario, List.of()))
                .toList();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2)); // for a result that has the time in it
        return IntStream.range(0, scenarios.size())
                .mapToObj(i -> Unsteadiness.between(
                        each, scenarios.get(i).calls(), first.get(i), player.run(scenarios.get(i), List.of())))
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(String::length));
    }

    private String signature(Operation operation) {
        return Methods.signature(Objects.requireNonNull(methods.byId.get(operation.id())));
    }
}
