package dev.markword.suite.contract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/**
 * Finds out whether the owner can take the lock again.
 *
 * <p>If its {@code tryLock()} succeeds, it can. A refusal proves nothing, as it may be the very fault that a test
 * should find, so then {@code lock()} decides. On a lock that is not reentrant that call never returns, and on a spin
 * lock it would take a processor from all later tests. So it is made in a JVM of its own.
 */
final class ReentrancyProbe {
    private static final int REENTRANT_OR_FAULTY = 0;
    private static final int BLOCKS = 71;
    private static final int REFUSES = 72;

    private ReentrancyProbe() {}

    static Optional<String> whyMissing() {
        if (ownerCanTryLock()) {
            return Optional.empty();
        }
        return switch (askAnotherJvm()) {
            case BLOCKS -> Optional.of("the lock is not reentrant: its owner blocks in a second lock()");
            case REFUSES -> Optional.of("the lock is not reentrant: it refuses its owner's second lock()");
            default -> Optional.empty();
        };
    }

    private static boolean ownerCanTryLock() {
        Lock lock = LockUnderTest.create();
        AtomicBoolean reentered = new AtomicBoolean();
        Feature.attempt(() -> {
            lock.lock();
            try {
                reentered.set(lock.tryLock());
                if (reentered.get()) {
                    lock.unlock();
                }
            } finally {
                lock.unlock();
            }
        });
        return reentered.get();
    }

    private static int askAnotherJvm() {
        ProcessBuilder builder = new ProcessBuilder(command());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        try {
            return builder.redirectErrorStream(true)
                    .redirectOutput(Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join()
                    .exitValue();
        } catch (IOException e) {
            throw new UncheckedIOException("Could not start a JVM to see whether the lock is reentrant", e);
        }
    }

    private static List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> !flag.startsWith("-agentlib:jdwp")) // this JVM has the debugger's port
                .forEach(command::add);
        command.add(ReentrancyProbe.class.getName());
        return command;
    }

    /** The other JVM, which answers by its exit code. */
    public static void main(String[] args) {
        Player.daemon("contract-orphan-guard", ReentrancyProbe::haltWithParent);
        Runtime.getRuntime().halt(lockTwice(LockUnderTest.create()));
    }

    private static void haltWithParent() {
        try {
            System.in.readAllBytes(); // the pipe closes when the parent ends
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(REENTRANT_OR_FAULTY);
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // the JVM ends with the lock held
    private static int lockTwice(Lock lock) {
        AtomicInteger answer = new AtomicInteger(REENTRANT_OR_FAULTY);
        Thread owner = Player.daemon("contract-probe", () -> {
            lock.lock();
            answer.set(BLOCKS);
            try {
                lock.lock();
                answer.set(REENTRANT_OR_FAULTY);
            } catch (NullPointerException | IndexOutOfBoundsException | ClassCastException | AssertionError accident) {
                answer.set(REENTRANT_OR_FAULTY);
            } catch (RuntimeException | Error refusal) {
                answer.set(REFUSES); // Lock.lock allows an unchecked exception in place of a deadlock
            }
        });
        Patience.forHandOver().waitFor(owner, () -> answer.get() == BLOCKS);
        Patience.forLoneThread().waitFor(owner, () -> false);
        return answer.get();
    }
}
