package doubtful;

import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** No sample fails. The explorer sees the timeout, and cannot tell whether it brought that on itself. */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE)
@Outcome(id = "false", expect = FORBIDDEN)
@State
public class Doubtful {
    final CountDownLatch done = new CountDownLatch(1);
    final AtomicInteger count = new AtomicInteger();

    @Actor
    public void waiter(Z_Result r) {
        try {
            r.r1 = done.await(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Actor
    public void worker() {
        for (int i = 0; i < 200_000; i++) {
            count.incrementAndGet();
        }
        done.countDown();
    }
}
