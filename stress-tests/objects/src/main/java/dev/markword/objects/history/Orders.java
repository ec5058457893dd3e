package dev.markword.objects.history;

import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Role;
import dev.markword.objects.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the histories that a scenario may have: those of the orders of its calls, one at a time, that keep each thread's own
 * order and the hand-over. A call that blocks lets the others go first. An order ends with blocked calls only if all that are
 * next block, so a history that is among these is both linearizable and live.
 */
public final class Orders {
    private final Scenario scenario;
    private final Sequential object;
    private final List<Call> calls;
    private final Set<History> legal = new LinkedHashSet<>();
    private final List<Integer> order = new ArrayList<>();

    /** One run answers for all that its order begins with. */
    private List<Integer> lastOrder = List.of();

    private @Nullable History lastHistory;

    private Orders(Scenario scenario, Sequential object) {
        this.scenario = scenario;
        this.object = object;
        this.calls = scenario.calls();
    }

    public static Set<History> legal(Scenario scenario, Sequential object) {
        Orders orders = new Orders(scenario, object);
        History first = orders.run();
        if (blocksBeforeRace(scenario, first)) {
            return Set.of(first);
        }
        orders.extend();
        return orders.legal;
    }

    /**
     * Whether a history is one of the legal ones. If each racing call is for one key of a map or a set, each key may have an
     * order of its own: {@code ConcurrentHashMap} promises no more, as its reads only acquire.
     */
    public static boolean allow(Scenario scenario, Set<History> legal, History history) {
        if (legal.contains(history)) {
            return true;
        }
        List<Call> calls = scenario.calls();
        int atRest = calls.size() - scenario.after().size();
        Map<Integer, List<Integer>> byKey = new HashMap<>();
        for (int index = scenario.before().size(); index < calls.size(); index++) {
            Call call = calls.get(index);
            if (call.operation().roles().contains(Role.KEY)) {
                byKey.computeIfAbsent(call.arguments().get(0), key -> new ArrayList<>())
                        .add(index);
            } else if (index < atRest && !call.operation().isWait()) {
                return false;
            }
        }
        List<Integer> outsideTheRace = IntStream.range(0, calls.size())
                .filter(index -> index < scenario.before().size() || index >= atRest)
                .boxed()
                .toList();
        return !history.isStuck()
                && Stream.concat(byKey.values().stream(), Stream.of(outsideTheRace))
                        .allMatch(group -> legal.stream().anyMatch(order -> order.agrees(history, group)));
    }

    public static boolean blocksBeforeRace(Scenario scenario, History history) {
        return history.results().subList(0, scenario.before().size()).contains(History.BLOCKED);
    }

    private void extend() {
        List<Integer> next = nextCalls();
        int blocked = 0;
        for (int index : next) {
            order.add(index);
            if (blocks(index)) {
                blocked++;
            } else {
                extend();
            }
            order.remove(order.size() - 1);
        }
        if (blocked == next.size()) {
            legal.add(next.isEmpty() ? run() : stuckAt(next));
        }
    }

    private List<Integer> nextCalls() {
        List<Integer> next = new ArrayList<>();
        for (int thread = 0; thread < scenario.threads().size(); thread++) {
            int index = scenario.start(thread);
            while (index < scenario.start(thread + 1) && order.contains(index)) {
                index++;
            }
            if (index < scenario.start(thread + 1)) {
                next.add(index);
            }
        }
        return next;
    }

    private boolean blocks(int index) {
        return calls.get(index).equals(Call.AWAIT)
                ? !order.contains(calls.indexOf(Call.SIGNAL))
                : run().at(index).equals(History.BLOCKED);
    }

    private History stuckAt(List<Integer> blocked) {
        List<String> results = new ArrayList<>(run().results());
        for (int index = 0; index < results.size(); index++) {
            if (index >= scenario.before().size() && !order.contains(index)) {
                results.set(index, blocked.contains(index) ? History.BLOCKED : History.NOT_BEGUN);
            } else if (results.get(index).startsWith("<")) {
                results.set(index, History.UNSEEN);
            }
        }
        return new History(results);
    }

    /** Returns the history of an order that begins with the present one. */
    private History run() {
        if (lastHistory == null || !lastOrder.subList(0, order.size()).equals(order)) {
            lastOrder = new ArrayList<>(order);
            for (int index = scenario.start(0);
                    index < calls.size() - scenario.after().size();
                    index++) {
                if (!order.contains(index)) {
                    lastOrder.add(index);
                }
            }
            lastHistory = object.run(scenario, lastOrder);
        }
        return lastHistory;
    }
}
