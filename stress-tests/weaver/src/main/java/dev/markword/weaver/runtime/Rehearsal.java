package dev.markword.weaver.runtime;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.EngineGate;
import dev.markword.weaver.contention.Contention;
import dev.markword.weaver.contention.FlightRecording;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;

/**
 * Runs an entry and an exit before the program starts. Its own first may be at the end of a stack, where a class that
 * fails to initialize is lost for good, or inside the very class loader that would have to load the agent.
 */
final class Rehearsal {
    /** The engine takes as long to initialize as the bridge does to build, and the two have no class in common. */
    private final Thread engineLoader = new Thread("markword-agent") {
        @Override
        public void run() {
            new MarkWordLock().markWord();
        }
    };

    private Rehearsal() {}

    static Rehearsal prepare() {
        Rehearsal rehearsal = new Rehearsal();
        rehearsal.engineLoader.start();
        return rehearsal;
    }

    void run() throws IllegalAccessException, InterruptedException {
        engineLoader.join();
        for (Class<?> type : List.of(EngineGate.class, FlightRecording.class, MonitorMethod.class)) {
            MethodHandles.lookup().ensureInitialized(type);
        }
        for (Hook hook : Hook.values()) {
            MethodHandles.lookup().ensureInitialized(hook.target.getDeclaringClass());
        }
        if (ClassRegistry.keepsHistory()) {
            new Contention().entriesHere();
        }
        try {
            MethodHandle site = LockSite.linkLockOf(
                            MethodHandles.lookup(), "lockOf", MethodType.methodType(Object.class, Object.class))
                    .dynamicInvoker();
            for (Object object : List.of(Rehearsal.class, new Object())) {
                Object unused = (Object) site.invokeExact(object);
            }
            StandIn holder = new StandIn(new LockSupply(LockClass.of(Rehearsal.class)));
            Object lock = (Object) holder.slot.entryHandle().invokeExact((Object) holder);
            Bridge.handle(Hook.ENTER).invokeExact((Object) holder, lock);
            Bridge.handle(Hook.EXIT).invokeExact((Object) holder, lock);
            Field[] unused = (Field[]) Bridge.handle(Hook.WITHOUT_SLOT).invokeExact(new Field[0]);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
