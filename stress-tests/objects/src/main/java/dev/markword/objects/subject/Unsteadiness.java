package dev.markword.objects.subject;

import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Call;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells a class that the same calls gave different results. */
public final class Unsteadiness {
    private Unsteadiness() {}

    /** Compares two runs of some calls by one thread. Their results are in the order of the calls. */
    public static Optional<String> between(Target target, List<Call> calls, History one, History other) {
        return IntStream.range(0, calls.size())
                .filter(index -> !one.at(index).equals(other.at(index)))
                .mapToObj(index -> target.named().getName()
                        + " is not deterministic, so no order of calls can judge it: "
                        + "when one thread calls "
                        + calls.subList(0, index + 1).stream()
                                .filter(call -> !call.operation().isWait())
                                .map(target::shown)
                                .collect(Collectors.joining(", "))
                        + " on a new object, the last gives " + one.at(index) + " one time and " + other.at(index)
                        + " another; leave such a method out with --methods")
                .findFirst();
    }
}
