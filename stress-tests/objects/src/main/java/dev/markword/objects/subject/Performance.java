package dev.markword.objects.subject;

import dev.markword.client.Gate;
import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Scenario;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a scenario on a new object. The caller gives each part a thread, and orders the parts. */
public final class Performance {
    /** Hears of each call as it begins, with no result, and as it returns. It may throw an error to end the thread. */
    public interface Audience {
        void hear(Call call, @Nullable String result);
    }

    private final Target target;
    private final Scenario scenario;
    private final List<Call> calls;
    private final Audience audience;
    private final String[] results;

    /** The results that are {@link History#UNSEEN}. */
    private final @Nullable Object[] unseen;

    private @Nullable Object object;
    private @Nullable Gate gate;

    public Performance(Target target, Scenario scenario, Audience audience) {
        this.target = target;
        this.scenario = scenario;
        this.calls = scenario.calls();
        this.audience = audience;
        results = new String[calls.size()];
        unseen = new Object[calls.size()];
        Arrays.fill(results, History.NOT_BEGUN);
    }

    /** Makes the object, and the calls before the race. */
    public void begin() throws ReflectiveOperationException {
        object = target.maker.make();
        perform(0, scenario.start(0));
    }

    /** The same for a race. */
    public void beginRace() throws ReflectiveOperationException {
        gate = calls.contains(Call.AWAIT) ? Gate.closed() : null;
        begin();
    }

    public void thread(int thread) throws ReflectiveOperationException {
        perform(scenario.start(thread), scenario.start(thread + 1));
    }

    /** Makes the calls after the race, and looks at the results that could change. */
    public void end() throws ReflectiveOperationException {
        perform(scenario.start(scenario.threads().size()), calls.size());
        for (int index = 0; index < unseen.length; index++) {
            Object result = unseen[index];
            if (result != null) {
                results[index] = Results.atTheEnd(result);
            }
        }
    }

    /** Does it all on this thread, with the racing calls in the order of some indices. */
    public void alone(List<Integer> race) throws ReflectiveOperationException {
        begin();
        for (int index : race) {
            perform(index, index + 1);
        }
        end();
    }

    /** A call that is under way counts as blocked. */
    public History history() {
        return new History(List.of(results));
    }

    @Nullable
    Object object() {
        return object;
    }

    private void perform(int from, int to) throws ReflectiveOperationException {
        for (int index = from; index < to; index++) {
            Call call = calls.get(index);
            results[index] = History.BLOCKED;
            audience.hear(call, null);
            String result = call.operation().isWait() ? handOver(call) : resultOf(call, index);
            audience.hear(call, result);
            results[index] = result;
        }
    }

    private String resultOf(Call call, int index) throws ReflectiveOperationException {
        Object result = target.call(Objects.requireNonNull(object), call);
        if (target.iterates(call) && result instanceof List<?> contents) {
            return Results.ofContents(contents, object instanceof Map);
        } else if (!call.operation().hasResult() && !(result instanceof InvocationTargetException)) {
            return History.DONE;
        }
        String text = Results.of(result);
        unseen[index] = text.equals(History.UNSEEN) ? result : null;
        return text;
    }

    private String handOver(Call call) {
        try {
            if (gate != null && call.equals(Call.SIGNAL)) {
                gate.open();
            } else if (gate != null) {
                gate.await();
            }
            return History.DONE;
        } catch (InterruptedException e) {
            return History.THROWS + e.getClass().getSimpleName();
        }
    }
}
