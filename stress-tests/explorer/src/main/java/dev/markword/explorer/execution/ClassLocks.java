package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Abort;
import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.explorer.witness.WitnessStep;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The locks under which classes are initialized (JVMS 5.5), in a cold execution. A thread that is about to initialize a
 * class takes a step, and counts as holding the lock while it waits for its turn. No thread is put aside inside an
 * initializer, where it would block others for real. So one that needs a class which another holds initializes that class
 * itself. If that leads back to a class which it had begun before, the two would have waited for each other.
 */
final class ClassLocks {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Scheduler scheduler;
    private final Journal journal;
    private final Resource locks = new Resource();
    private final Map<Strand, Class<?>> held = new LinkedHashMap<>();
    private final List<Loan> loans = new ArrayList<>();

    /** The class of the current thread's last step. */
    private @Nullable Class<?> outermost;

    /** The current thread initializes a class that another holds, while it has begun some others. */
    private record Loan(Class<?> type, Strand holder, Set<Class<?>> begun) {}

    ClassLocks(Scheduler scheduler, Journal journal) {
        this.scheduler = scheduler;
        this.journal = journal;
    }

    /** Explored code uses a class. The name is that given to {@code Class.forName}. */
    void use(Site site, @Nullable Object name) {
        Class<?> type = uninitialized(site, name);
        if (type != null && scheduler.hasRivals()) {
            Strand self = scheduler.current();
            held.put(self, type);
            Event event = self.event(site.id, locks, Event.READS | Event.WRITES | Event.IN_ORDER | Event.INITIALIZES);
            scheduler.take(event);
            held.remove(self);
            journal.note(self, WitnessStep.Kind.LOCK, type, "to initialize it");
        }
        outermost = type;
        loans.clear();
    }

    /** An initializer does. */
    void useInInitializer(Site site, @Nullable Object name) {
        Class<?> type = held.isEmpty() || scheduler.halt() != null ? null : uninitialized(site, name);
        if (type == null) {
            return;
        }
        Set<Class<?>> begun = STACK.walk(
                frames -> frames.filter(frame -> frame.getMethodName().equals("<clinit>"))
                        .map(StackFrame::getDeclaringClass)
                        .collect(Collectors.toCollection(HashSet::new)));
        if (outermost != null && RawMemory.needsInitializing(outermost)) {
            begun.add(outermost);
        }
        loans.removeIf(loan -> !begun.contains(loan.type));
        for (Class<?> needed = type;
                needed != null && RawMemory.needsInitializing(needed);
                needed = needed.getSuperclass()) {
            if (begun.contains(needed)) {
                leadBack(needed, site);
                return;
            }
            lend(needed, begun);
        }
    }

    private void lend(Class<?> needed, Set<Class<?>> begun) {
        held.forEach((holder, type) -> {
            if (type.equals(needed)) {
                loans.add(new Loan(type, holder, begun));
            }
        });
    }

    private void leadBack(Class<?> needed, Site site) {
        for (Loan loan : loans) {
            if (loan.begun.contains(needed)) {
                Abort unused = scheduler.halt(new Verdict(
                        Verdict.Kind.DEADLOCK,
                        stuck(scheduler.current(), needed, loan.type) + "; " + stuck(loan.holder, loan.type, needed)
                                + "; the two meet in the static initializer at " + site.source()));
                return;
            }
        }
    }

    private String stuck(Strand strand, Class<?> holds, Class<?> needs) {
        journal.note(strand, WitnessStep.Kind.STUCK, needs, "waits for its initialization");
        return strand.name + " initializes " + holds.getName() + " and waits for " + needs.getName();
    }

    private static @Nullable Class<?> uninitialized(Site site, @Nullable Object name) {
        try {
            Class<?> named = site.code.resolve(name instanceof String given ? given : site.owner);
            Class<?> type =
                    site.name.isEmpty() ? named : Slot.of(named, site.name).holder();
            return type.getClassLoader() instanceof TestLoader && RawMemory.needsInitializing(type) ? type : null;
        } catch (ClassNotFoundException | LinkageError | IllegalStateException e) {
            return null; // the real instruction says what is wrong
        }
    }
}
