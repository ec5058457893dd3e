package dev.markword.weaver.runtime;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.ReceiverUses;
import dev.markword.weaver.classes.ReceiverUses.Call;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;

/**
 * Gives a new object its lock straight after its constructor, if the next thing done to it is to lock it. No other
 * thread has seen the object yet, so a plain store does the work of a CAS.
 */
public final class EarlyLock {
    private static final MethodHandle INSTALL = Handles.own(MethodHandles.lookup(), "install");

    private EarlyLock() {}

    /** The calls are the constructor, then the first call on the object unless a block comes first. */
    public static CallSite linkEarlyLock(Lookup caller, String name, MethodType type, Class<?> created, String calls) {
        List<Call> steps = Call.decode(calls);
        Slot slot = Placement.of(created).slot;
        boolean fits = slot != null
                && (steps.size() == 1 || isSynchronized(created, steps.get(1)))
                && EscapeProof.staysPut(created, steps.subList(0, 1));
        return new ConstantCallSite(
                fits ? Confinement.whileProofsHold(INSTALL.bindTo(slot)) : MethodHandles.empty(type));
    }

    private static boolean isSynchronized(Class<?> type, Call call) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            ClassRecord record = ClassRegistry.find(each);
            Map<String, ReceiverUses> methods = record == null ? null : record.methods();
            ReceiverUses method = methods == null ? null : methods.get(call.method());
            if (method != null) {
                return Modifier.isSynchronized(method.access());
            }
        }
        return false;
    }

    @SuppressWarnings("UnusedMethod") // INSTALL
    private static void install(Slot slot, Object object) {
        slot.installUnshared(object);
    }
}
