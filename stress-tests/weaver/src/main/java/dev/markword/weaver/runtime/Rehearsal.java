package dev.markword.weaver.runtime;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import dev.markword.weaver.classes.EngineGate;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Runs an entry and an exit before the program starts. Its own first may be at the end of a stack, where a class that
 * fails to initialize is lost for good, or inside the very class loader that would have to load the agent.
 */
final class Rehearsal {
    private Rehearsal() {}

    static void run() throws IllegalAccessException {
        for (Class<?> type : List.of(EscapeProof.class, EngineGate.class, LockSupply.class, MonitorMethod.class)) {
            MethodHandles.lookup().ensureInitialized(type);
        }
        for (Hook hook : Hook.values()) {
            MethodHandles.lookup().ensureInitialized(hook.target.getDeclaringClass());
        }
        try {
            MethodHandle site = LockSite.linkLockOf(
                            MethodHandles.lookup(), "lockOf", MethodType.methodType(Object.class, Object.class))
                    .dynamicInvoker();
            Object monitor = StandIn.newMonitor(Rehearsal.class);
            for (Object object : List.of(monitor, monitor, Rehearsal.class, new Object())) {
                Object unused = (Object) site.invokeExact(object);
                Object lock = new MarkWordLock(LockClass.of(Rehearsal.class));
                Bridge.handle(Hook.ENTER).invokeExact(lock);
                Bridge.handle(Hook.EXIT).invokeExact(object, lock);
            }
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
