package dev.markword.objects.scenario;

import java.util.List;

/** The operations of a small blocking queue. */
public final class Calls {
    public static final Operation OFFER =
            core("offer", List.of(Role.NEW), Operation.Effect.ADDS, Operation.Blocking.NEVER, 1);
    public static final Operation POLL = core("poll", List.of(), Operation.Effect.REMOVES, Operation.Blocking.NEVER, 0);
    public static final Operation TAKE =
            core("take", List.of(), Operation.Effect.REMOVES, Operation.Blocking.INTERRUPTIBLE, 0);

    /** Only one thread may offer. */
    public static final Repertoire QUEUE = new Repertoire(List.of(OFFER, POLL, TAKE), 0, List.of(), List.of());

    private Calls() {}

    private static Operation core(
            String id, List<Role> roles, Operation.Effect effect, Operation.Blocking blocking, int thread) {
        return new Operation(id, roles, effect, Operation.Use.CORE, true, blocking, thread);
    }

    public static Scenario scenario(String code) {
        return ScenarioCode.parse(code, QUEUE.operations()).orElseThrow();
    }
}
