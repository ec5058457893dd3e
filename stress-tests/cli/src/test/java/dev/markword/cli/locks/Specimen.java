package dev.markword.cli.locks;

import dev.markword.MarkWordLock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** Supplies the correct or faulty lock that {@code -Dspecimen=NAME} names. */
public final class Specimen implements Supplier<Lock> {
    static final Map<String, Supplier<Lock>> CORRECT = new LinkedHashMap<>();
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
    }

    private final String name = System.getProperty("specimen");
    private final Supplier<Lock> factory = CORRECT.containsKey(name) ? CORRECT.get(name) : FAULTY.get(name)::build;

    private static void add(String design, Supplier<Lock> correct, Fault[] faults) {
        CORRECT.put(design, correct);
        for (Fault fault : faults) {
            FAULTY.put(design + "." + fault.name(), fault);
        }
    }

    @Override
    public Lock get() {
        return factory.get();
    }
}
