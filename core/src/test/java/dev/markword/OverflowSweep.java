package dev.markword;

import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.RoomToUnlock;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;

/**
 * Makes every {@link Trial} ever further from the end of the stack, until well past the point where the engine finds
 * headroom. The first trials of each kind are the deepest, so they also meet whatever happens only on first use.
 *
 * <p>With {@code -Dsweep.all=true} it tries every word of that distance, which takes minutes. Otherwise it tries every
 * frame near the end and near that point, and every eighth between them, where only the check for headroom overflows.
 */
final class OverflowSweep {
    static final boolean ALL = Boolean.getBoolean("sweep.all");
    private static final int NEAR = 20;
    private static final int STRIDE = 8;

    /** Generous: the deepest unlock is seven calls from its check for room to unpark. */
    private static final int FRAMES_OF_AN_UNLOCK = 24;

    private final ThreadFactory threads;
    private final Partner partner;
    private int returned;
    private int threw;

    private OverflowSweep(ThreadFactory threads) {
        this.threads = threads;
        this.partner = new Partner(threads);
    }

    public static void main(String[] args) throws Exception {
        OverflowSweep sweep =
                new OverflowSweep(Boolean.getBoolean("sweep.virtual") ? Actor.virtualThreads() : Thread::new);
        sweep.inNewThread(sweep::run);
        System.out.println(sweep.returned + " returned, " + sweep.threw + " threw");
    }

    private void run() throws Exception {
        MarkWordLock first = new MarkWordLock();
        for (int i = 0; i < 20_000; i++) { // for the JVMs that compile
            Headroom.require();
            Headroom.requireToUnpark();
            RoomToUnlock.require();
            first.casWord(Bits.INFLATING, Bits.INFLATING);
        }
        int spare = framesNeededBy(RoomToUnlock::require) - framesNeededBy(Headroom::requireToUnpark);
        if (spare < FRAMES_OF_AN_UNLOCK) {
            throw new AssertionError("the room to unlock leaves " + spare + " frames beside that to wake a waiter");
        }
        int enough = framesNeededBy(Headroom::require);
        sweep(enough, this::tryAsFirstUse);
        for (Operation operation : Operation.values()) {
            for (Footing footing : Footing.values()) {
                sweep(enough, (frames, shift) -> tryAt(frames, shift, new Trial(footing, operation, partner)));
            }
        }
        for (LateOwner race : LateOwner.values()) {
            sweep(enough, (frames, shift) -> race.run(partner, step -> StackEnd.run(frames, shift, step)));
        }
    }

    private interface Attempt {
        boolean returnsAt(int frames, int shift) throws Exception;
    }

    private void sweep(int enough, Attempt attempt) throws Exception {
        boolean returns = false;
        for (int frames = 0; frames < enough + NEAR || !returns; frames++) {
            if (frames > 10 * enough) {
                throw new AssertionError("a call never returns");
            }
            boolean near = frames < NEAR || frames >= enough;
            int shifts = ALL ? StackEnd.SHIFTS : near || frames % STRIDE == 0 ? 1 : 0;
            for (int i = 0; i < shifts; i++) {
                returns = attempt.returnsAt(frames, ALL ? i : (returned + threw) % StackEnd.SHIFTS);
                returned += returns ? 1 : 0;
                threw += returns ? 0 : 1;
            }
        }
    }

    private static boolean tryAt(int frames, int shift, Trial trial) throws Exception {
        StackEnd.run(frames, shift, trial::attempt);
        trial.verify();
        return trial.returned;
    }

    /** The thread registers in the call. */
    private boolean tryAsFirstUse(int frames, int shift) throws Exception {
        Trial trial = new Trial(Footing.BIASABLE, Operation.LOCK, partner);
        inNewThread(() -> tryAt(frames, shift, trial));
        return trial.returned;
    }

    private static int framesNeededBy(Runnable check) throws Exception {
        boolean[] passed = {false};
        int frames = 0;
        for (; !passed[0]; frames++) {
            StackEnd.run(frames, 0, () -> {
                check.run();
                passed[0] = true;
            });
        }
        return frames;
    }

    private void inNewThread(Actor.Step step) throws InterruptedException, ExecutionException {
        FutureTask<Void> task = new FutureTask<>(() -> {
            step.run();
            return null;
        });
        threads.newThread(task).start();
        task.get();
    }
}
