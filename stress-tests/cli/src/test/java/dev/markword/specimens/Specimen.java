package dev.markword.specimens;

import dev.markword.MarkWordLock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** Supplies the correct or faulty lock that {@code -Dspecimen=NAME} names. */
public final class Specimen implements Supplier<Object> {
    static final Map<String, Supplier<?>> CORRECT = new LinkedHashMap<>();
    static final Map<String, Fault> FAULTY = new LinkedHashMap<>();

    static {
        CORRECT.put("ReentrantLock", ReentrantLock::new);
        CORRECT.put("ReentrantLock.fair", () -> new ReentrantLock(true));
        CORRECT.put("StampedLock.write", () -> new StampedLock().asWriteLock());
        CORRECT.put("ReentrantReadWriteLock.write", () -> new ReentrantReadWriteLock().writeLock());
        CORRECT.put("MarkWordLock", MarkWordLock::new);
        add("ParkingLock", () -> new ParkingLock(null), ParkingLock.Flaw.values());
        add("MonitorLock", () -> new MonitorLock(null), MonitorLock.Flaw.values());
        add("WrappedLock", () -> new WrappedLock(null), WrappedLock.Flaw.values());
        add("BiasedLock", () -> new BiasedLock(null), BiasedLock.Flaw.values());
        add("SpinLock", () -> new SpinLock(null), SpinLock.Flaw.values());
        add("TicketLock", () -> new TicketLock(null), TicketLock.Flaw.values());
        add("ClhLock", () -> new ClhLock(null), ClhLock.Flaw.values());
        add("CachedLock", () -> new CachedLock(null), CachedLock.Flaw.values());

        CORRECT.put("ReentrantReadWriteLock", ReentrantReadWriteLock::new);
        CORRECT.put("ReentrantReadWriteLock.fair", () -> new ReentrantReadWriteLock(true));
        CORRECT.put("StampedLock", () -> new StampedLock().asReadWriteLock());
        add("MonitorReadWriteLock", () -> new MonitorReadWriteLock(null), MonitorReadWriteLock.Flaw.values());
        add("SpinReadWriteLock", () -> new SpinReadWriteLock(null), SpinReadWriteLock.Flaw.values());

        CORRECT.put("Semaphore", () -> new Semaphore(3));
        CORRECT.put("Semaphore.fair", () -> new Semaphore(3, true));
        CORRECT.put("Semaphore.one", () -> new Semaphore(1));
        add("Limiter", () -> new Limiter(null), Limiter.Flaw.values());

        CORRECT.put("Striped", Libraries::striped);
        CORRECT.put("Striped.lazyWeak", Libraries::lazyWeakStriped);
        CORRECT.put("Striped.lazyWeakReadWrite", Libraries::lazyWeakReadWriteStripe);
        CORRECT.put("Striped.lazyWeakSemaphore", Libraries::lazyWeakSemaphoreStripe);
        CORRECT.put("DefaultLockRegistry", Libraries::defaultLockRegistry);
        add("CachingRegistry", () -> new CachingRegistry(null), CachingRegistry.Flaw.values());
        add("CountingRegistry", () -> new CountingRegistry(null), CountingRegistry.Flaw.values());
    }

    private final String name = System.getProperty("specimen");
    private final Supplier<?> factory = CORRECT.containsKey(name) ? CORRECT.get(name) : FAULTY.get(name)::build;

    /** What a specimen needs on the command line, besides its name. */
    static List<String> options(String name) {
        if (name.startsWith("Limiter")) {
            return List.of("--permits", String.valueOf(Limiter.PERMITS));
        }
        // These spin on their carrier by design. SpecimenSurvey holds one of them to that test.
        return name.matches("(Spin|Ticket|Clh|Biased)Lock.*") ? List.of("--exclude", "Carriers") : List.of();
    }

    private static void add(String design, Supplier<?> correct, Fault[] faults) {
        CORRECT.put(design, correct);
        for (Fault fault : faults) {
            FAULTY.put(design + "." + fault.name(), fault);
        }
    }

    @Override
    public Object get() {
        return factory.get();
    }
}
