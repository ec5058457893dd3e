package dev.markword.objects.scenario;

import java.util.List;
import java.util.Optional;

/** A call of a method. Each argument is made from a number. */
public record Call(Operation operation, List<Integer> arguments) {
    public static final Call SIGNAL = Operation.SIGNAL.of(0);
    public static final Call AWAIT = Operation.AWAIT.of(0);

    /** Returns the number that says which part of the object it works on, if it has one. */
    Optional<Integer> key() {
        return !arguments.isEmpty() && operation.roles().get(0).selects()
                ? Optional.of(arguments.get(0))
                : Optional.empty();
    }
}
