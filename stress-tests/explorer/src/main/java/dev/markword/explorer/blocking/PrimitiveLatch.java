package dev.markword.explorer.blocking;

import dev.markword.explorer.model.View;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.witness.WitnessStep;

/** A {@code CountDownLatch} with no queue, so that threads which wait for it do not conflict with each other. */
public final class PrimitiveLatch {
    private static final int LOOKS = Event.READS | Event.IN_ORDER;

    private final Object subject;
    private final Scheduler scheduler;
    private final ThreadOperations threads;
    private final Resource resource = new Resource();
    private long count;
    private View released = View.EMPTY;

    public PrimitiveLatch(Object subject, long count, Scheduler scheduler, ThreadOperations threads) {
        this.subject = subject;
        this.count = count;
        this.scheduler = scheduler;
        this.threads = threads;
    }

    public void countDown() {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, resource, LOOKS | Event.WRITES);
        scheduler.arrive(event);
        event.failed = count == 0;
        event.idle &= event.failed;
        scheduler.taking(event);
        self.acquire(released);
        if (count > 0) {
            count--;
            released = released.join(self.release());
            self.observer.drain();
            scheduler.changed();
        }
        scheduler.journal.noteInside(self, WitnessStep.Kind.NOTIFY, subject);
    }

    public long count() {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, resource, LOOKS);
        scheduler.take(event);
        self.pace.sawNothingNew();
        return observe();
    }

    /** Returns whether it has opened within so many nanoseconds. */
    public boolean await(long nanos) throws InterruptedException {
        Strand self = scheduler.current();
        threads.checkInterrupt();
        if (scheduler.clock.isShort(nanos) && count() == 0) { // a step that races with the last count
            return true;
        }
        long deadline = threads.deadlineOfCall(nanos);
        if (deadline > scheduler.clock.now()) {
            threads.awaitSignal(() -> count == 0 || self.interrupted, deadline, () -> View.EMPTY);
            if (self.interrupted) {
                if (threads.triesAgainFirst() && count() == 0) {
                    return true;
                }
                threads.checkInterrupt();
            } else if (count == 0) {
                return observe() == 0;
            }
        }
        return count() == 0;
    }

    private long observe() {
        scheduler.current().acquire(released);
        scheduler.journal.noteInside(scheduler.current(), WitnessStep.Kind.WAKE, subject);
        return count;
    }
}
