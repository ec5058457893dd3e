package dev.markword.suite.contract;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the two actors of the running {@link Race}. When neither gets anywhere, it records that they are stuck and
 * interrupts them, which frees a thread whose wake-up was lost. One that stays stuck is left to the runner, which
 * reports a hang with a thread dump.
 */
final class Lifeguard {
    static final Lane FIRST = new Lane();
    static final Lane SECOND = new Lane();

    static {
        Player.daemon("contract-lifeguard", Lifeguard::patrol);
    }

    private Lifeguard() {}

    private record Swimmer(Thread thread, Verdict verdict) {}

    /** Where one of the actors is. */
    static final class Lane {
        private volatile @Nullable Swimmer swimmer;

        void watch(Verdict verdict, Step step) {
            swimmer = new Swimmer(Thread.currentThread(), verdict);
            verdict.judge(step);
            swimmer = null;
        }
    }

    private static void patrol() {
        List<Swimmer> before = List.of();
        Patience patience = Patience.forHandOver();
        while (true) {
            List<Swimmer> now = Stream.of(FIRST.swimmer, SECOND.swimmer)
                    .filter(Objects::nonNull)
                    .toList();
            boolean moving = now.isEmpty() || !now.equals(before);
            if (moving) {
                before = now;
                patience = Patience.forHandOver();
            } else if (patience.exhaustedBy(now.stream().map(Swimmer::thread).toList())) {
                now.forEach(Lifeguard::rescue);
            }
            // The thread outlives the races, and should not disturb the tests that follow.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Patience.NAP_MILLIS * (moving ? 25 : 1)));
        }
    }

    private static void rescue(Swimmer swimmer) {
        if (!swimmer.verdict().decided()) {
            swimmer.verdict().fail(Findings.stuck(swimmer.thread()));
        }
        swimmer.thread().interrupt();
    }
}
