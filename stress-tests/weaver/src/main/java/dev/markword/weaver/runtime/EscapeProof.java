package dev.markword.weaver.runtime;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.Jdk;
import dev.markword.weaver.classes.ReceiverUses;
import dev.markword.weaver.classes.ReceiverUses.Call;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/**
 * Shows that some calls on a new object, and all that they call on it, keep it from any other code. It does not select
 * methods as the JVM does: it asks the same of every declaration that a call could reach.
 */
final class EscapeProof {
    /** All that the JDK may do with the object. The base class is one of {@link Jdk#NEVER_LOCKED}. */
    private static final Set<String> HARMLESS = Set.of("<init>()V", "getClass()Ljava/lang/Class;");

    /** From the object's class up to the last one outside the JDK. */
    private final List<Level> levels = new ArrayList<>();

    private final Queue<Call> open = new ArrayDeque<>();
    private final Set<Call> seen = new HashSet<>();

    private record Level(String name, Map<String, ReceiverUses> methods) {}

    private EscapeProof() {}

    static boolean staysPut(Class<?> type, List<Call> calls) {
        EscapeProof proof = new EscapeProof();
        for (Class<?> each = type; !Jdk.owns(each.getModule()); each = each.getSuperclass()) {
            ClassRecord record = ClassRegistry.find(each);
            Map<String, ReceiverUses> methods = record == null ? null : record.methods();
            if (record == null || methods == null || methods.containsKey("finalize()V")) {
                return false;
            }
            proof.levels.add(new Level(record.name(), methods));
        }
        proof.open.addAll(calls);
        while (!proof.open.isEmpty()) {
            Call call = proof.open.remove();
            if (proof.seen.add(call) && !proof.keepsIt(call)) {
                return false;
            }
        }
        return true;
    }

    private boolean keepsIt(Call call) {
        boolean constructor = call.method().startsWith("<init>");
        boolean reachable = !call.special();
        boolean overridden = false;
        for (Level level : levels) {
            boolean named = level.name().equals(call.owner());
            reachable |= named;
            ReceiverUses uses = constructor && !named ? null : level.methods().get(call.method());
            if (uses != null) {
                if (uses.leaks() || (uses.returns() && !call.followed())) {
                    return false;
                }
                open.addAll(uses.calls());
                overridden |= reachable && Modifier.isPublic(uses.access());
            }
        }
        // The method of any other interface may be private, and then nothing overrides it.
        boolean overridable = Jdk.hasClass(call.owner())
                || levels.stream().anyMatch(level -> level.name().equals(call.owner()));
        return (overridden && overridable) || HARMLESS.contains(call.method()) || resolvesHere(call);
    }

    /** Whether the reference itself, to an inherited method, is resolved before the search reaches the JDK. */
    private boolean resolvesHere(Call call) {
        boolean fromOwner = false;
        for (Level level : levels) {
            fromOwner |= level.name().equals(call.owner());
            if (fromOwner && level.methods().containsKey(call.method())) {
                return true;
            }
        }
        return false;
    }
}
