package dev.markword.explorer.blocking;

import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.witness.Step;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What happens when no thread gets on: time passes, and if that cannot help, the execution is stuck. */
final class Stalls {
    /** Each of these lets a second pass, so every timeout that is meant in earnest has expired by the last. */
    private static final int LAST_CHANCES = (int) (Clock.FOREVER / Clock.SECOND);

    private final Scheduler scheduler;
    private int epoch;
    private int chances;

    Stalls(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** For when every thread is blocked. Returns whether there was a timeout. */
    boolean expireNextTimeout() {
        long deadline = nextDeadline();
        if (deadline != Strand.NEVER) {
            scheduler.clock.advanceTo(deadline);
        }
        return deadline != Strand.NEVER;
    }

    /**
     * For when the current thread makes way.
     *
     * @param late the execution is so long that its threads are taken to be polling, whatever they change as they do
     * @param willing it does so because it has spun, and not because its share of the steps has ended
     */
    void letTimePass(boolean late, boolean willing) {
        boolean stalled = true;
        boolean hopeless = true;
        boolean sleepersAreHopeless = true;
        Clock clock = scheduler.clock;
        for (Strand strand : scheduler.strands) {
            if (strand.canRun(clock.now())) {
                stalled &= strand.spinning.isStalled(scheduler.epoch());
                hopeless &= strand.spinning.isHopeless(scheduler.epoch());
            } else if (hasTimeout(strand)) {
                sleepersAreHopeless &= strand.spinning.isHopeless(scheduler.epoch());
            }
        }
        if (hopeless) {
            clock.advanceTo(clock.now() + Clock.SECOND);
        } else if (late) {
            rush(stalled);
        } else if (stalled || Long.bitCount(scheduler.enabled()) == 1) {
            long deadline = nextDeadline();
            long pause = stalled ? Clock.MILLISECOND : 0;
            boolean expires = hasShortTimeout(deadline);
            if (expires && !willing && !stalled) {
                scheduler.meet(Bound.RUSHED_CLOCK);
            }
            clock.advanceTo(expires ? deadline : clock.now() + pause);
        }
        if (epoch != scheduler.epoch()) {
            epoch = scheduler.epoch();
            chances = 0;
        }
        if (willing && hopeless && sleepersAreHopeless && ++chances > LAST_CHANCES) {
            stuck(Halt.Cause.LIVELOCK);
        }
    }

    /** Lets a second pass. That may be early for a long timeout, and for a short one too while a thread is at work. */
    private void rush(boolean stalled) {
        if (scheduler.strands.stream().anyMatch(strand -> hasTimeout(strand) && !(stalled && strand.timeoutIsShort))) {
            scheduler.meet(Bound.RUSHED_CLOCK);
        }
        scheduler.clock.rush();
    }

    /** Whether the next timeout to expire was a short one from its start. */
    private boolean hasShortTimeout(long deadline) {
        return deadline != Strand.NEVER
                && scheduler.strands.stream()
                        .anyMatch(strand ->
                                strand.wait != null && strand.wait.deadline() == deadline && strand.timeoutIsShort);
    }

    void loopsForEver(Strand looping) {
        if (scheduler.enabled() == 1L << looping.index && nextDeadline() == Strand.NEVER) {
            looping.spinning.giveUpHope(scheduler.epoch());
            stuck(Halt.Cause.LIVELOCK);
        }
    }

    void deadlock() {
        stuck(Halt.Cause.DEADLOCK);
    }

    /** Describes a thread that the test has started and that has not ended, unless all such are its harness's. */
    @Nullable
    String leftOver() {
        for (Strand strand : scheduler.strands) {
            Site start = strand.startedAt;
            if (!strand.done && start != null && !start.origin.isHarness()) {
                return "the thread " + strand.name + " outlives the test; " + start.target() + " started it"
                        + (start.line > 0 ? " at " + start.source() : "");
            }
        }
        return null;
    }

    private void stuck(Halt.Cause cause) {
        if (scheduler.isTestOver()) {
            scheduler.halt(Halt.Cause.OBSTACLE, Objects.requireNonNullElse(leftOver(), "a thread outlives the test"));
            return;
        }
        StringJoiner sentence = new StringJoiner("; ");
        boolean wakeUpIsMissing = false;
        Predicate<Strand> inHarness =
                strand -> strand.done || (strand.wait != null && (strand.backstage || strand.wait.kind() == null));
        boolean harnessAlone = scheduler.strands.stream().allMatch(inHarness);
        for (Strand strand : scheduler.strands.stream()
                .filter(each -> harnessAlone || !inHarness.test(each))
                .toList()) {
            Strand.Wait wait = strand.wait;
            boolean spins = cause == Halt.Cause.LIVELOCK && strand.spinning.isHopeless(scheduler.epoch());
            if (!strand.done && (spins || (wait != null && wait.kind() != null))) {
                String state = spins || wait == null ? "spins for ever" : describe(wait, strand.at);
                wakeUpIsMissing |=
                        !spins && wait != null && (wait.kind() == Step.Kind.WAIT || wait.kind() == Step.Kind.PARK);
                sentence.add(strand.name + " " + state + (strand.at.line > 0 ? " at " + strand.at.source() : ""));
                strand.backstage = false;
                scheduler.journal.note(strand, Step.Kind.STUCK, spins || wait == null ? null : wait.subject(), state);
            }
        }
        String ending = wakeUpIsMissing && cause == Halt.Cause.DEADLOCK ? ", and no thread is left to wake it" : "";
        scheduler.halt(cause, sentence + ending);
    }

    private static String describe(Strand.Wait wait, Site at) {
        Monitors.Monitor monitor = wait.monitor();
        if (monitor != null && wait.until().getAsBoolean()) {
            return "waits for a monitor that " + monitor.ownerName() + " holds";
        }
        return switch (Objects.requireNonNull(wait.kind())) {
            case WAIT -> "waits to be notified";
            case JOIN -> "waits for a thread to end";
            case SLEEP -> "sleeps for a minute or more";
            default -> at.name.isEmpty() || at.name.startsWith("park") ? "is parked" : "is parked in " + at.target();
        };
    }

    private long nextDeadline() {
        long next = Strand.NEVER;
        for (Strand strand : scheduler.strands) {
            if (strand.wait != null && hasTimeout(strand)) {
                next = Math.min(next, strand.wait.deadline());
            }
        }
        return next;
    }

    private boolean hasTimeout(Strand strand) {
        Strand.Wait wait = strand.wait;
        return wait != null && wait.deadline() != Strand.NEVER && wait.deadline() > scheduler.clock.now();
    }
}
