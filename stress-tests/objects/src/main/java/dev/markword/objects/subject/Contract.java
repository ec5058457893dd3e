package dev.markword.objects.subject;

import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Role;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The interfaces that are known, each with its atomic methods. A class has the rows of all that it implements. */
enum Contract {
    COLLECTION(Collection.class, """
            core adds add(new), core removes remove(known), core reads contains(known),
            at-rest reads size(), at-rest reads isEmpty(), at-rest reads iterator()"""),
    SET(Set.class, "core adds add(key), core removes remove(key), core reads contains(key)"),
    QUEUE(Queue.class, """
            core adds offer(new), core removes poll(), core reads peek(), core reads isEmpty(),
            other adds add(new), other removes remove(), other reads element(),
            other changes remove(known), other reads contains(known)"""),
    BLOCKING_QUEUE(BlockingQueue.class, """
            core adds put(new), core removes take(), other adds offer(new fixed fixed), other removes poll(fixed fixed),
            at-rest reads remainingCapacity()"""),
    DEQUE(Deque.class, """
            core adds offerFirst(new), core adds offerLast(new), core removes pollFirst(), core removes pollLast(),
            core reads peekFirst(), core reads peekLast(),
            other reads isEmpty(), other adds offer(new), other removes poll(), other reads peek(),
            other adds addFirst(new), other adds addLast(new), other removes removeFirst(), other removes removeLast(),
            other reads getFirst(), other reads getLast(), other adds push(new), other removes pop(),
            other changes removeLastOccurrence(known)"""),
    BLOCKING_DEQUE(
            BlockingDeque.class,
            "other adds putFirst(new), other adds putLast(new), other removes takeFirst(), other removes takeLast()"),
    MAP(Map.class, """
            core adds put(key new), core reads get(key), core removes remove(key),
            other reads containsKey(key), other reads getOrDefault(key new), other adds putIfAbsent(key new),
            other changes remove(key known), other changes replace(key new), other changes replace(key known new),
            other adds computeIfAbsent(key new), other changes computeIfPresent(key flag), other changes compute(key flag),
            other changes merge(key new flag),
            at-rest reads size(), at-rest reads isEmpty(), at-rest reads entrySet()""");

    private static final Pattern ROW = Pattern.compile("([a-z-]+) (\\w+) (\\w+)\\((.*?)\\)");

    final Class<?> type;
    private final String rows;

    record Row(Method method, List<Role> roles, Operation.Effect effect, Operation.Use use) {}

    Contract(Class<?> type, String rows) {
        this.type = type;
        this.rows = rows;
    }

    /** Returns those of a class, the most special last. */
    static List<Contract> of(Class<?> type) {
        return Stream.of(values())
                .filter(each -> each.type.isAssignableFrom(type))
                .toList();
    }

    /** A later row for a method takes the place of an earlier one. */
    static List<Row> rowsOf(Class<?> type) {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (Contract contract : of(type)) {
            ROW.matcher(contract.rows)
                    .results()
                    .map(contract::parse)
                    .forEach(row -> rows.put(row.method.getName() + row.roles.size(), row));
        }
        return List.copyOf(rows.values());
    }

    private Row parse(MatchResult row) {
        List<Role> roles = Stream.of(row.group(4).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Role.valueOf(constant(word)))
                .toList();
        Method method = Stream.of(type.getMethods())
                .filter(each -> each.getName().equals(row.group(3)) && each.getParameterCount() == roles.size())
                .findFirst()
                .orElseThrow();
        return new Row(
                method,
                roles,
                Operation.Effect.valueOf(constant(row.group(2))),
                Operation.Use.valueOf(constant(row.group(1))));
    }

    private static String constant(String word) {
        return word.replace('-', '_').toUpperCase(Locale.ROOT);
    }
}
