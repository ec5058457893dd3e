package dev.markword.explorer.bridge;

import java.lang.ref.Cleaner;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The calls that rewriting adds. Each names its site by number, and does nothing unless it is made by the one explored
 * thread whose turn it is. A hook for an access comes before the real instruction, which then runs unchanged on a value
 * that the explorer has put in place.
 *
 * <p>The fields are plain. A thread finds itself in them only from when it is handed the turn until it clears them.
 */
@SuppressWarnings({"NonFinalStaticField", "ReferenceEquality"})
public final class Hooks {
    /** The thread whose turn it is. */
    public static @Nullable Thread owner;

    /** The owner, unless it is inside the explorer or in code that is not explored. */
    public static @Nullable Thread active;

    /** The owner's innermost call in code outside the JDK. */
    public static int caller;

    /** The same, or a call of a {@code VarHandle} or an atomic that the JDK has made since. */
    public static int via;

    @SuppressWarnings("NullAway.Init") // set before any class is rewritten
    public static Handler handler;

    private static @Nullable Cleaner idleCleaner;

    private Hooks() {}

    public static void at(int site) {
        on(site, null, null, 0, 0);
    }

    public static void at(@Nullable Object object, int site) {
        on(site, object, null, 0, 0);
    }

    public static void at(@Nullable Object array, int index, int site) {
        on(site, array, null, index, 0);
    }

    public static void at(@Nullable Object first, @Nullable Object second, int site) {
        on(site, first, second, 0, 0);
    }

    public static void at(@Nullable Object base, long offset, long bits, @Nullable Object reference, int site) {
        on(site, base, reference, offset, bits);
    }

    /** Returns {@link Handler#DECLINED} if the real method is to run. */
    public static long instead(@Nullable Object object, long argument, int site) {
        return on(site, object, null, argument, 0);
    }

    public static int enter() {
        return caller;
    }

    public static void call(int site) {
        if (Thread.currentThread() == active) {
            caller = site;
            via = site;
        }
    }

    public static void via(int site) {
        if (Thread.currentThread() == active) {
            via = site;
        }
    }

    /** Takes and returns the count of turns that the calling frame keeps. */
    public static int loop(int turns, int site) {
        return (int) on(site, null, null, turns, 0);
    }

    /** Turns the hooks off, and returns what to pass to {@link #resume}. */
    public static boolean pause() {
        if (Thread.currentThread() != active) {
            return false;
        }
        active = null;
        return true;
    }

    public static void resume(boolean paused) {
        if (paused && Thread.currentThread() == owner) {
            active = owner;
        }
    }

    /** For the few sites that matter in a static initializer too. */
    public static void always(@Nullable Object object, int site) {
        onOrPaused(site, object);
    }

    /** Replaces a time, a random number or a thread's id. */
    public static long filter(@Nullable Object object, long real, int site) {
        long answer = onOrPaused(site, object);
        return answer == Handler.DECLINED ? real : answer;
    }

    public static double filter(double real, int site) {
        long answer = onOrPaused(site, null);
        return answer == Handler.DECLINED ? real : (answer >>> 11) * 0x1.0p-53;
    }

    public static int pick(Random random, int least, int bound, int site) {
        long answer = on(site, null, null, least, bound);
        return answer == Handler.DECLINED ? random.nextInt(least, bound) : (int) answer;
    }

    public static void start0(Thread thread, int site) {
        if (onOrPaused(site, thread) == Handler.DECLINED) {
            handler.launch(thread);
        }
    }

    public static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int length, int site) {
        long indexes = (long) fromIndex << Integer.SIZE | Integer.toUnsignedLong(toIndex);
        if (on(site, from, to, indexes, length) == Handler.DECLINED) {
            System.arraycopy(from, fromIndex, to, toIndex, length);
        }
    }

    /** Returns how many bytes the real {@code Unsafe.copyMemory} is to copy. */
    public static long copyMemory(
            @Nullable Object from, long fromOffset, @Nullable Object to, long toOffset, long bytes, int site) {
        boolean fits = bytes > 0 && bytes <= Handler.LONGEST_BYTE_COPY && toOffset >>> Handler.OFFSET_BITS == 0;
        return fits && on(site, from, to, fromOffset, bytes << Handler.OFFSET_BITS | toOffset) != Handler.DECLINED
                ? 0
                : bytes;
    }

    /** Returns the time for the real park, which returns at once if that is negative. */
    public static long park(boolean absolute, long time, int site) {
        return on(site, null, null, time, absolute ? 1 : 0) == Handler.DECLINED ? time : -1;
    }

    /** Returns the thread for the real unpark, which ignores null. */
    public static @Nullable Object unpark(@Nullable Object thread, int site) {
        return on(site, thread, null, 0, 0) == Handler.DECLINED ? thread : null;
    }

    @SuppressWarnings("WaitNotInLoop") // the loop is the caller's
    public static void await(Object monitor, long millis, int nanos, int site) throws InterruptedException {
        if (on(site, monitor, null, millis, nanos) == Handler.DECLINED) {
            monitor.wait(millis, nanos);
        }
    }

    public static void sleep(long millis, int nanos, int site) throws InterruptedException {
        if (on(site, null, null, millis, nanos) == Handler.DECLINED) {
            Thread.sleep(millis, nanos);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // the caller's yield
    public static void giveWay() {
        if (Thread.currentThread() != active) {
            Thread.yield();
        }
    }

    /** Nothing is collected during an execution, so its cleaners need no thread each. */
    public static Cleaner cleaner() {
        boolean paused = pause();
        try {
            if (!paused) {
                return Cleaner.create();
            }
            if (idleCleaner == null) {
                idleCleaner = Cleaner.create();
            }
            return idleCleaner;
        } finally {
            resume(paused);
        }
    }

    /**
     * No collection runs the action, whichever thread registers it. It would run beside some execution, with no hooks,
     * and change a heap that is going to be rolled back.
     */
    public static Cleaner.Cleanable register(Cleaner cleaner, Object object, Runnable action) {
        return new ManualCleanable(action);
    }

    @SuppressWarnings("EnumOrdinal") // an answer is a number
    public static Thread.State state(long answer) {
        return Thread.State.values()[(int) answer];
    }

    private static long onOrPaused(int site, @Nullable Object object) {
        Thread thread = Thread.currentThread();
        if (thread != owner || active != null) {
            return on(site, object, null, 0, 0);
        }
        owner = null; // the handler may reach such a site itself
        try {
            return handler.onPaused(site, object);
        } finally {
            owner = thread;
        }
    }

    private static long on(int site, @Nullable Object first, @Nullable Object second, long x, long y) {
        Thread thread = Thread.currentThread();
        if (thread != active) {
            return Handler.DECLINED;
        }
        active = null;
        try {
            return handler.on(site, first, second, x, y);
        } finally {
            if (thread == owner) {
                active = thread;
            }
        }
    }
}
