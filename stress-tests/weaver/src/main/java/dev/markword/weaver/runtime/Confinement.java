package dev.markword.weaver.runtime;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRecord.Weave;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.ReceiverUses.Call;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.SwitchPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Removes the lock of an object that stays in its method. The rewriter has shown that the method itself lets it go
 * nowhere, and has listed the calls on it. Here, with its class loaded, {@link EscapeProof} does the rest.
 */
public final class Confinement {
    private static final MethodHandle MARK = Handles.own(MethodHandles.lookup(), "mark");
    private static final MethodHandle MARK_MONITOR = Handles.own(MethodHandles.lookup(), "markMonitor");
    private static final MethodHandle NOTHING = MethodHandles.empty(MethodType.methodType(void.class, Object.class));

    /** Holds until a woven class is redefined, after which no earlier proof does. */
    private static final SwitchPoint PROOFS_HOLD = new SwitchPoint();

    private static final ClassValue<Map<String, MethodHandle>> MARKERS = new ClassValue<>() {
        @Override
        protected Map<String, MethodHandle> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private Confinement() {}

    public static CallSite linkConfine(Lookup caller, String name, MethodType type, Class<?> created, String calls) {
        return new ConstantCallSite(marker(created, calls));
    }

    /** For a class file that is too old for {@code invokedynamic}. */
    public static void confine(Object object, String calls) throws Throwable {
        marker(object.getClass(), calls).invokeExact(object);
    }

    public static void forget() {
        SwitchPoint.invalidateAll(new SwitchPoint[] {PROOFS_HOLD});
    }

    private static MethodHandle marker(Class<?> type, String calls) {
        Map<String, MethodHandle> known = MARKERS.get(type);
        MethodHandle marker = known.get(calls);
        if (marker == null) {
            Slot slot = Placement.of(type).slot;
            marker = slot != null && EscapeProof.staysPut(type, Call.decode(calls)) ? marker(type, slot) : NOTHING;
            known.put(calls, marker);
        }
        return marker;
    }

    /** Nobody can reach a private monitor but through its owner, so it is confined too. */
    private static MethodHandle marker(Class<?> type, Slot slot) {
        MethodHandle all = MethodHandles.insertArguments(MARK, 0, slot.offset());
        for (long offset : privateMonitors(type)) {
            all = MethodHandles.foldArguments(all, MethodHandles.insertArguments(MARK_MONITOR, 0, offset));
        }
        return whileProofsHold(all);
    }

    static MethodHandle whileProofsHold(MethodHandle marker) {
        return PROOFS_HOLD.guardWithTest(marker, NOTHING);
    }

    private static List<Long> privateMonitors(Class<?> type) {
        List<Long> offsets = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            ClassRecord record = ClassRegistry.find(each);
            Weave weave = record == null ? null : record.weave();
            for (String field : weave == null ? List.<String>of() : weave.privateMonitors()) {
                offsets.add(Fields.offset(each, field));
            }
        }
        return offsets;
    }

    /** This replaces any lock that the constructor used and has released. */
    @SuppressWarnings("UnusedMethod") // MARK
    private static void mark(long slot, Object object) {
        Fields.setPlain(object, slot, Slot.CONFINED);
    }

    @SuppressWarnings("UnusedMethod") // MARK_MONITOR
    private static void markMonitor(long field, Object owner) {
        if (Fields.getPlain(owner, field) instanceof StandIn monitor) {
            Fields.setPlain(monitor, StandIn.SLOT.offset(), Slot.CONFINED);
        }
    }
}
