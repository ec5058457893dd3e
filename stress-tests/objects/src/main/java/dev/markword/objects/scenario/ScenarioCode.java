package dev.markword.objects.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A scenario as one word, for replay tokens: {@code put.1.1/get.1/remove.1,size/}. A slash ends a part, and a {@link Series}
 * has its length and steps after a {@code +}.
 */
public final class ScenarioCode {
    private static final int LONGEST_SERIES = 10_000;

    private ScenarioCode() {}

    public static String of(Scenario scenario) {
        StringJoiner parts = new StringJoiner("/");
        for (List<Call> part : scenario.parts()) {
            StringJoiner calls = new StringJoiner(",");
            for (Series series : Series.in(part)) {
                Call first = series.first();
                calls.add(first.operation().id()
                        + numbers(first.arguments())
                        + (series.length() == 1 ? "" : "+" + series.length() + numbers(series.steps())));
            }
            parts.add(calls.toString());
        }
        return parts.toString();
    }

    /** Returns nothing if the word is no scenario of these operations. */
    public static Optional<Scenario> parse(String code, List<Operation> operations) {
        Map<String, Operation> byId = new HashMap<>();
        Stream.concat(operations.stream(), Stream.of(Operation.SIGNAL, Operation.AWAIT))
                .forEach(operation -> byId.put(operation.id(), operation));
        try {
            return Optional.of(Scenario.of(Stream.of(code.split("/", -1))
                    .map(part -> Stream.of(part.split(",", -1))
                            .filter(series -> !series.isEmpty())
                            .flatMap(series -> series(series, byId).calls().stream())
                            .toList())
                    .toList()));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static Series series(String code, Map<String, Operation> byId) {
        String[] halves = code.split("\\+", -1);
        Operation operation = byId.get(head(halves[0]));
        List<Integer> arguments = tail(halves[0]);
        int length = halves.length == 1 ? 1 : Integer.parseInt(head(halves[1]));
        if (operation == null || operation.roles().size() != arguments.size() || length > LONGEST_SERIES) {
            throw new IllegalArgumentException(code);
        }
        return new Series(new Call(operation, arguments), tail(halves[halves.length - 1]), length);
    }

    private static String numbers(List<Integer> numbers) {
        StringBuilder text = new StringBuilder();
        numbers.forEach(number -> text.append('.').append(number));
        return text.toString();
    }

    private static String head(String dotted) {
        return dotted.split("\\.", -1)[0];
    }

    private static List<Integer> tail(String dotted) {
        return Stream.of(dotted.split("\\.", -1)).skip(1).map(Integer::valueOf).toList();
    }
}
