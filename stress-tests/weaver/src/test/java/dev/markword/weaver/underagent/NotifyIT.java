package dev.markword.weaver.underagent;

import static dev.markword.weaver.underagent.Threads.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.markword.LockState;
import dev.markword.weaver.Monitors;
import dev.markword.weaver.underagent.Threads.Rival;
import java.lang.management.ManagementFactory;
import org.example.woven.Box;
import org.example.woven.Notified;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A notify inside a block goes by that block's lock, if it is on the same object. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("WaitNotInLoop")
class NotifyIT {
    private final Box box = new Box();
    private final Box other = new Box();

    @Test
    void notifyWakesOneWaiterAndNotifyAllTheRest() throws Exception {
        Rival first = waiter();
        Rival second = waiter();
        Rival third = waiter();
        synchronized (box) {
            box.notify();
        }
        first.join();
        assertThat(second.task().isDone() || third.task().isDone()).isFalse();
        synchronized (box) {
            box.notifyAll();
        }
        second.join();
        third.join();
    }

    @Test
    void theObjectOfAnOuterBlockIsNotified() throws Exception {
        for (Object inner : new Object[] {other, new Object()}) {
            Rival waiter = waiter();
            synchronized (box) {
                synchronized (inner) {
                    box.notifyAll();
                }
            }
            waiter.join();
        }
    }

    @Test
    void anObjectThatIsNotHeldIsRefused() {
        assertThatThrownBy(() -> {
                    synchronized (box) {
                        other.notify();
                    }
                })
                .isInstanceOf(IllegalMonitorStateException.class);
    }

    @Test
    void aBiasOutlastsANotifyThatNobodyWaitsFor() {
        Notified object = new Notified();
        synchronized (object) {
            object.notify();
            object.notifyAll();
            notifyFromAnotherMethod(object);
        }
        assertThat(Monitors.lockOf(object).orElseThrow().markWord().state()).isEqualTo(LockState.BIASED);
    }

    @Test
    void aNotifyAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = -1;
        synchronized (box) {
            for (int round = 0; round < 2; round++) { // the first links the calls
                long before = threads.getCurrentThreadAllocatedBytes();
                box.notifyAll();
                notifyFromAnotherMethod(box);
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
        }
        assertThat(allocated).isZero();
    }

    private static void notifyFromAnotherMethod(Object object) {
        object.notify();
        object.notifyAll();
    }

    private Rival waiter() throws InterruptedException {
        return start(() -> box.run(box::wait)).settled();
    }
}
