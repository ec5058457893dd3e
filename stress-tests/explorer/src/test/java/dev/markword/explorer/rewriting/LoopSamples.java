package dev.markword.explorer.rewriting;

/** Loops that {@link LoopTest} reads as bytecode. None is run. */
abstract class LoopSamples {
    abstract boolean ready();

    abstract int poll();

    abstract LoopSamples next();

    abstract void use(long value);

    void straight() {
        if (ready()) {
            use(0);
        }
    }

    void spins() {
        while (!ready()) {
            use(0);
        }
    }

    void counts(int limit) {
        for (int i = 0; i < limit; i++) {
            use(0);
        }
    }

    long sums(int limit) {
        long sum = 0;
        for (int i = 0; i < limit; i++) {
            sum += poll();
        }
        return sum;
    }

    void backsOff() {
        for (int spins = 0; !ready(); spins++) {
            use(spins);
        }
    }

    void givesUp() {
        long tries = 0;
        while (!ready()) {
            if (++tries > 100) {
                return;
            }
        }
    }

    void rereads() {
        int seen;
        do {
            seen = poll();
        } while (seen == 0);
    }

    void walks() {
        for (LoopSamples node = this; node != null; node = node.next()) {
            use(0);
        }
    }

    void countsThroughAFlag() {
        boolean done = false;
        int tries = 0;
        while (!done) {
            tries++;
            if (tries > 100) {
                done = true;
            }
        }
    }

    void nests(int limit) {
        for (int i = 0; i < limit; i++) {
            while (!ready()) {
                use(0);
            }
        }
    }
}
