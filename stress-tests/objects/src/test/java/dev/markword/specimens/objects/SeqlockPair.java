package dev.markword.specimens.objects;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** Two numbers behind a sequence lock. */
public class SeqlockPair {
    public enum Flaw {
        IGNORES_ODD_VERSION,
        READS_WITHOUT_FENCE,
        WRITES_WITHOUT_FENCE
    }

    private final Flaw flaw;
    private final AtomicInteger version = new AtomicInteger();
    private final AtomicInteger x = new AtomicInteger();
    private final AtomicInteger y = new AtomicInteger();

    SeqlockPair(Flaw flaw) {
        this.flaw = flaw;
    }

    public synchronized void set(int value) {
        version.set(version.get() + 1);
        if (flaw != Flaw.WRITES_WITHOUT_FENCE) {
            VarHandle.storeStoreFence();
        }
        x.setOpaque(value);
        y.setOpaque(value);
        version.set(version.get() + 1);
    }

    public int sum() {
        while (true) {
            int before = version.get();
            int sum = x.getOpaque() + 100 * y.getOpaque();
            if (flaw != Flaw.READS_WITHOUT_FENCE) {
                VarHandle.loadLoadFence();
            }
            if ((before % 2 == 0 || flaw == Flaw.IGNORES_ODD_VERSION) && before == version.get()) {
                return sum;
            }
            Thread.onSpinWait();
        }
    }
}
