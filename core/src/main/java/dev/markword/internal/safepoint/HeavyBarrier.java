package dev.markword.internal.safepoint;

import java.util.List;

/**
 * Ways to make other threads execute a full fence, whatever they are doing. A fence in the caller is not one, nor is
 * {@code ThreadMXBean.getThreadInfo(id, 0)}, which does not stop its target.
 */
public enum HeavyBarrier {
    /** Linux interrupts every processor that runs a thread of this process. Needs JDK 22 and native access. */
    MEMBARRIER {
        @Override
        public void execute(List<Thread> targets) {
            if (!Membarrier.tryExecute()) {
                ALL_STACK_TRACES.execute(targets); // a sandbox may forbid the call after it has worked
            }
        }

        @Override
        public boolean isAvailable() {
            return Membarrier.AVAILABLE;
        }
    },

    /** To walk a stack, HotSpot brings its thread to a real handshake or safepoint. */
    STACK_TRACE {
        @Override
        public void execute(List<Thread> targets) {
            try {
                for (Thread target : targets) {
                    if (VirtualThreads.includes(target)) {
                        Headroom.requireForStackTrace();
                    }
                    if (target.getStackTrace().length > 0 && ONE_TRACE_STOPS_ALL && target != Thread.currentThread()) {
                        return;
                    }
                }
            } catch (SecurityException e) {
                CollectionPause.await();
            }
        }
    },

    /**
     * A safepoint of the whole JVM. It stops the carriers of virtual threads too, and no subclass can prevent it. It
     * does call every thread's {@code hashCode}.
     */
    ALL_STACK_TRACES {
        @Override
        @SuppressWarnings("ReturnValueIgnored") // the stop is the point
        public void execute(List<Thread> targets) {
            try {
                Thread.getAllStackTraces();
            } catch (SecurityException e) {
                CollectionPause.await();
            }
        }
    };

    /** Where each trace is a stop of its own, a dump of all threads is cheaper past this many. */
    private static final int FEW = 4;

    /** JDK 17 takes another thread's trace as it takes all: at a safepoint. An empty trace may be of a thread that had ended. */
    private static final boolean ONE_TRACE_STOPS_ALL = Runtime.version().feature() == 17;

    private static final ClassValue<Boolean> INHERITS_GET_STACK_TRACE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("getStackTrace").getDeclaringClass().getModule() == Thread.class.getModule();
            } catch (NoSuchMethodException | LinkageError | SecurityException e) {
                return false; // its methods are hidden, or name a class that is missing, so there is no telling
            }
        }
    };

    /** When this returns, each target has executed a fence since the call began, or will before it runs again. */
    public abstract void execute(List<Thread> targets);

    public boolean isAvailable() {
        return true;
    }

    /** False once a barrier has taken a garbage collection. What is merely quicker should then do without. */
    public static boolean isAffordable() {
        return !CollectionPause.wasNeeded;
    }

    /**
     * Whether {@link #STACK_TRACE} works on the thread, which it does not if its class overrides {@code getStackTrace}.
     * This may load classes, so it is never called under a latch.
     */
    public static boolean hasHonestStackTrace(Thread thread) {
        return VirtualThreads.includes(thread) || INHERITS_GET_STACK_TRACE.get(thread.getClass());
    }

    /** Links and registers {@code membarrier}, and initializes the JDK's classes for reflection and stack traces. */
    @SuppressWarnings("ReturnValueIgnored")
    static void preload() {
        MEMBARRIER.isAvailable();
        INHERITS_GET_STACK_TRACE.get(Thread.class);
        Thread.currentThread().getStackTrace(); // unlike a new Throwable's, it has a frame of the JDK's in it
    }

    /** Returns the cheapest that needs no list of targets. */
    public static HeavyBarrier forEveryThread() {
        return MEMBARRIER.isAvailable() ? MEMBARRIER : ALL_STACK_TRACES;
    }

    static HeavyBarrier cheapestFor(int threads, boolean honestStackTraces) {
        return !MEMBARRIER.isAvailable() && honestStackTraces && (threads <= FEW || ONE_TRACE_STOPS_ALL)
                ? STACK_TRACE
                : forEveryThread();
    }

    /** How long to wait for an answer first. A thread that is locking answers well within the shorter time. */
    static long worthWaitingNanos() {
        return MEMBARRIER.isAvailable() ? 2_000 : 10_000;
    }
}
