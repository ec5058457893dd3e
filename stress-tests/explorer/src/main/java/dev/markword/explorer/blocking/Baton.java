package dev.markword.explorer.blocking;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.rewriting.Site;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.locks.LockSupport;

/** The turn of one real thread. Passing it orders all that the passer did before all that the receiver does. */
public final class Baton {
    private static final MethodHandle START = findStart();
    private static final int FEWEST_SPINS = 2;
    private static final int MOST_SPINS = 1 << 10;

    /** Now and then a thread spins for the longest time, to learn whether that pays again. */
    private static final int PROBE_EVERY = 128;

    /** For the whole JVM, as a test's threads are too short-lived to learn it. They race for these, which costs only time. */
    private static int spins = MOST_SPINS;

    private static int waits;

    final Thread thread;

    /** What the thread really locks, when the model has granted it a monitor. */
    private final Object standIn = new Object();

    private volatile boolean turn;
    private boolean launched;

    Baton(Thread thread, boolean launched) {
        this.thread = thread;
        this.launched = launched;
    }

    /** Does what {@code Thread.start} ends in. */
    public static void launch(Thread thread) {
        try {
            START.invokeExact(thread);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** Gives the turn to this baton's thread. The caller touches nothing shared until it has its own turn again. */
    void pass() {
        Hooks.caller = Site.NOWHERE.id;
        Hooks.via = Site.NOWHERE.id;
        Hooks.handTo(thread, standIn);
        if (launched) {
            turn = true;
            LockSupport.unpark(thread);
        } else { // a test's thread starts only now, so that it has the turn from its first instruction
            launched = true;
            Hooks.switchTo(Hooks.EXPLORED);
            launch(thread);
        }
    }

    /** For this baton's thread. */
    void await() {
        spin();
        while (!turn) {
            LockSupport.park(); // the thread's blocker is the test's to set
            Thread.interrupted(); // only code that is not explored can have set it
        }
        turn = false;
    }

    /** Waking a parked thread takes longer than most turns do, if there is a processor to spare. */
    private void spin() {
        int limit = ++waits % PROBE_EVERY == 0 ? MOST_SPINS : spins;
        for (int spun = 0; spun < limit; spun++) {
            if (turn) {
                spins = spun == 0 ? spins : MOST_SPINS; // on one CPU, the woken thread often has its whole turn first
                return;
            }
            Thread.onSpinWait();
        }
        spins = Math.max(FEWEST_SPINS, spins / 2);
    }

    private static MethodHandle findStart() {
        try {
            return MethodHandles.privateLookupIn(Thread.class, MethodHandles.lookup())
                    .findVirtual(Thread.class, "start0", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK does not start threads as the explorer expects", e);
        }
    }
}
