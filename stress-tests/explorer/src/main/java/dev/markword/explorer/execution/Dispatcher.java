package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Abort;
import dev.markword.explorer.blocking.Baton;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Signals;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Handler;
import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Scope;
import dev.markword.explorer.rewriting.Site;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes each hook to the part of the running execution that answers it. */
public final class Dispatcher implements Handler {
    /** Only the thread whose turn it is uses it, but for the watchdog's look at the pulse. */
    static @Nullable Execution running;

    private static final Slot INTERRUPTED = Slot.of(Thread.class, "interrupted");

    @Override
    public long on(int id, @Nullable Object first, @Nullable Object second, long x, long y) {
        Execution execution = Objects.requireNonNull(running);
        Site site = Site.of(id);
        Scheduler scheduler = execution.scheduler;
        if (site.action == Action.EXIT) {
            execution.exit();
            return 0;
        } else if (scheduler.halt() != null) {
            if (site.action == Action.UNLOCK || site.action == Action.UNCAUGHT) {
                return 0;
            }
            throw new Abort();
        }
        Site caller = Site.of(Hooks.caller);
        boolean inJdk = site.origin.isJdk();
        if (inJdk && caller.mutes && !mattersWhenMuted(site, caller)) {
            return DECLINED;
        }
        Strand self = scheduler.current();
        self.at = inJdk ? caller : site;
        self.backstage = inJdk ? caller.scaffolds : site.origin.isHarness();
        self.unordered = self.backstage && self.at.origin == Origin.HARNESS;
        try {
            Initializers.end();
            Initializers.noteReliance(execution.program, self.at);
            execution.accesses.settle();
            return answer(execution, site, first, second, x, y);
        } catch (Abort | IllegalThreadStateException e) {
            throw e;
        } catch (InterruptedException e) {
            throw Dispatcher.<RuntimeException>undeclared(e);
        } catch (RuntimeException | Error e) {
            throw execution.failInside(e);
        }
    }

    @Override
    public long onPaused(int id, @Nullable Object first) {
        Site site = Site.of(id);
        if (running == null) {
            return DECLINED;
        } else if (site.action == Action.INITIALIZER) {
            running.initializers.add(site);
            Initializers.begin(site);
            return DECLINED;
        }
        return Initializers.on(running.program, site, first);
    }

    @Override
    public void launch(Thread thread) {
        Baton.launch(thread);
    }

    /** The JDK may read its own files, but not the test's. */
    private static boolean mattersWhenMuted(Site site, Site caller) {
        return site.action == Action.UNCAUGHT
                || (site.action == Action.OBSTACLE && Scope.mayReachOutside(caller.owner));
    }

    private static long answer(
            Execution execution, Site site, @Nullable Object first, @Nullable Object second, long x, long y)
            throws InterruptedException {
        Instructions instructions = execution.instructions;
        Scheduler scheduler = execution.scheduler;
        switch (site.action) {
            case STATIC_FIELD -> instructions.staticField(site);
            case UNSAFE -> instructions.unsafe(site, first, x, y, second);
            case BULK -> instructions.bulk(first, x, y);
            case BYTE_COPY -> {
                long toOffset = y & ((1L << OFFSET_BITS) - 1);
                return instructions.copyBytes(site, first, x, second, toOffset, (int) (y >>> OFFSET_BITS))
                        ? 0
                        : DECLINED;
            }
            case FENCE -> execution.accesses.fence(site);
            case LOOP -> {
                int turns = (int) Math.min(x + 1, Integer.MAX_VALUE);
                scheduler.turn(turns);
                return turns;
            }
            case COUNTED_LOOP, COUNTED_OUTER_LOOP -> {
                scheduler.turn(0);
                return site.action == Action.COUNTED_LOOP ? x : 0;
            }
            case OBSTACLE -> obstacle(scheduler, site);
            case REAL_CLOCK -> execution.realClock = site;
            case NANO_TIME, MILLIS -> {
                return execution.environment.time(site.action);
            }
            case RANDOM -> {
                return execution.environment.random();
            }
            case PICK -> {
                return execution.environment.pick(x, y);
            }
            case PARK -> execution.signals.park(y != 0, x, parksDirectly(scheduler.current()));
            case SLEEP -> {
                if (!isTimeout(x, y)) {
                    return DECLINED;
                }
                execution.signals.sleep(x, y);
            }
            case CLEAR_INTERRUPT -> {
                return execution.signals.isInterrupted(scheduler.current(), true) ? 1 : 0;
            }
            case HEAVY_BARRIER -> {
                return execution.heavyBarrier(first) ? 1 : DECLINED;
            }
            default -> { // with null, the real instruction throws
                return first == null ? DECLINED : onObject(execution, site, first, second, x, y);
            }
        }
        return 0;
    }

    private static long onObject(Execution execution, Site site, Object object, @Nullable Object second, long x, long y)
            throws InterruptedException {
        Instructions instructions = execution.instructions;
        switch (site.action) {
            case FIELD -> instructions.field(site, object);
            case ELEMENT -> instructions.element(site, object, (int) x);
            case REFLECTED_FIELD -> instructions.reflectedField(site, (Field) object, second);
            case REFLECTED_ELEMENT -> instructions.reflectedElement(site, object, (int) x);
            case ARRAY_ARGUMENT -> instructions.arrayArgument(site, object, x, y);
            case HASH -> instructions.hash(object);
            case BORN -> instructions.born(object);
            case LAMBDA_BORN -> instructions.freeze(instructions.born(object));
            case FREEZE -> instructions.freeze(execution.heap.track(object));
            case COMPONENTS -> instructions.components(object);
            case CLONED -> instructions.cloned(site, object, Objects.requireNonNull(second));
            case ARRAY_COPY -> {
                boolean copied = second != null
                        && instructions.arraycopy(site, object, (int) (x >> Integer.SIZE), second, (int) x, (int) y);
                return copied ? 0 : DECLINED;
            }
            case FOREIGN_CALL -> instructions.foreignCall(site, object);
            case HIDDEN_STATE -> execution.hiddenState.call(site, object);
            case LOCK, LOCKED -> execution.monitors.lock(object, site.action == Action.LOCKED);
            case UNLOCK -> execution.monitors.unlock(object);
            case WAIT -> {
                boolean spuriously = site.origin == Origin.TESTED;
                return isTimeout(x, y) && execution.monitors.await(object, x, y, spuriously) ? 0 : DECLINED;
            }
            case NOTIFY, NOTIFY_ALL -> execution.monitors.wake(object, site.action == Action.NOTIFY_ALL);
            case UNCAUGHT -> {
                return execution.uncaught((Throwable) object) ? 0 : DECLINED;
            }
            case THREAD_ID -> {
                return execution.environment.threadId(object);
            }
            case START -> start(execution, (Thread) object);
            default -> {
                return onThread(execution, site, (Thread) object, x);
            }
        }
        return 0;
    }

    private static void start(Execution execution, Thread thread) {
        boolean interrupted = RawMemory.bits(thread, INTERRUPTED.offset(), 1) != 0;
        Environment.prepare(execution.signals.start(thread, interrupted));
    }

    @SuppressWarnings("EnumOrdinal") // the hook turns it back
    private static long onThread(Execution execution, Site site, Thread thread, long millis)
            throws InterruptedException {
        Signals signals = execution.signals;
        Strand other = signals.strandOf(thread);
        if (other == null) {
            Strand self = execution.scheduler.current();
            boolean signalled =
                    site.action == Action.UNPARK || site.action == Action.INTERRUPT || site.action == Action.JOIN;
            if (signalled && thread.isAlive() && (!self.backstage || site.action == Action.JOIN)) {
                throw execution.scheduler.obstacle(self.at.target() + " at " + self.at.source() + " needs the thread "
                        + thread.getName() + ", which was started outside the test");
            }
            return DECLINED;
        }
        switch (site.action) {
            case UNPARK -> signals.unpark(other);
            case INTERRUPT -> signals.interrupt(other);
            case JOIN -> {
                if (millis < 0) {
                    return DECLINED;
                }
                signals.join(other, millis);
            }
            case IS_ALIVE -> {
                return signals.isAlive(other) ? 1 : 0;
            }
            case IS_INTERRUPTED -> {
                return signals.isInterrupted(other, false) ? 1 : 0;
            }
            case GET_STATE -> {
                return signals.stateOf(other).ordinal();
            }
            default -> throw new IllegalStateException("no answer to " + site.action);
        }
        return 0;
    }

    /** The JDK's own loops around a park are trusted, so only a test's own park wakes spuriously. */
    private static boolean parksDirectly(Strand self) {
        return self.at.origin == Origin.TESTED && self.at.owner.equals("java/util/concurrent/locks/LockSupport");
    }

    private static boolean isTimeout(long millis, long nanos) {
        return millis >= 0 && nanos >= 0 && nanos < 1_000_000;
    }

    private static void obstacle(Scheduler scheduler, Site site) {
        Site at = site.line > 0 && !site.origin.isJdk() ? site : Site.of(Hooks.caller);
        boolean fieldHandle = site.owner.endsWith("/DirectMethodHandle");
        // A record's own methods use such handles too, on final fields.
        if (!fieldHandle || (at.owner.endsWith("/MethodHandle") && scheduler.isRacing())) {
            throw scheduler.obstacle((fieldHandle ? "a method handle for a field" : site.target())
                    + (at.line > 0 ? " at " + at.source() : "") + " is outside the explorer's control");
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // the method that the hook stands for declares it
    private static <T extends Throwable> T undeclared(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
