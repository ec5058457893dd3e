package dev.markword.contracts.watch;

/** What every owner writes and every reader reads, with nothing but the lock to order them. */
final class GuardedData {
    @Guarded
    private int version;

    int read() {
        return version;
    }

    void write(int next) {
        version = next;
    }
}
