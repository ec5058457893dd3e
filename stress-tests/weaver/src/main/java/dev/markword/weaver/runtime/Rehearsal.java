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
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * Runs an entry and an exit before the program starts. Its own first may be at the end of a stack, where a class that
 * fails to initialize is lost for good, or inside the very class loader that would have to load the agent.
 */
public final class Rehearsal {
    private final Future<?> helper;
    private final Thread thread;

    private Rehearsal(FutureTask<?> helper) {
        this.helper = helper;
        thread = new Thread(helper, "markword-agent");
    }

    /** Has another thread initialize the engine and then do some more work, while the caller builds the {@link Bridge}. */
    public static Rehearsal prepare(Runnable meanwhile) {
        FutureTask<Boolean> work = new FutureTask<>(() -> {
            initializeEngine();
            meanwhile.run();
            return true;
        });
        Rehearsal rehearsal = new Rehearsal(work);
        rehearsal.thread.start();
        return rehearsal;
    }

    /** The engine's classes initialize each other, so two threads that began with different ones could deadlock. */
    private static void initializeEngine() {
        new MarkWordLock().markWord();
    }

    /** Needs the bridge. It returns once the other thread has ended too, and throws if that has failed. */
    public void run() throws IllegalAccessException, InterruptedException, ExecutionException {
        initializeEngine();
        for (Class<?> type : List.of(EngineGate.class, FlightRecording.class, MonitorMethod.class, SlowEntry.class)) {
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
            LockingByCall.enterByCall(holder, lock);
            MonitorMethods.notifyInBlock(holder, holder, lock);
            LockingByCall.exitByCall(holder, lock);
            Field[] unused = (Field[]) Bridge.handle(Hook.WITHOUT_SLOT).invokeExact(new Field[0]);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
        helper.get();
        thread.join();
    }
}
