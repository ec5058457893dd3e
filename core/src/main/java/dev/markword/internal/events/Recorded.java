package dev.markword.internal.events;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;

/** The events. Their names and field names are API: recordings and settings files use them. */
final class Recorded {
    private Recorded() {}

    /** Initializes the event classes. None of these events is finished. */
    static void preload() {
        revocation("", false);
        bulkOperation("", false, 0);
        safepoint(0);
        inflation("", "");
    }

    static Span revocation(String lockClass, boolean own) {
        Revocation event = new Revocation();
        event.lockClass = lockClass;
        event.own = own;
        return beginIfEnabled(event);
    }

    static Span bulkOperation(String lockClass, boolean revoke, int threads) {
        BulkOperation event = new BulkOperation();
        event.lockClass = lockClass;
        event.operation = revoke ? "BULK_REVOKE" : "BULK_REBIAS";
        event.threads = threads;
        return beginIfEnabled(event);
    }

    static Span safepoint(int threads) {
        Safepoint event = new Safepoint();
        event.threads = threads;
        return beginIfEnabled(event);
    }

    static Span inflation(String lockClass, String cause) {
        Inflation event = new Inflation();
        event.lockClass = lockClass;
        event.cause = cause;
        return beginIfEnabled(event);
    }

    /** A disabled event does not escape, so the compiler can drop its allocation. */
    private static <E extends Event & Span> Span beginIfEnabled(E event) {
        if (!event.isEnabled()) {
            return Span.NONE;
        }
        event.begin();
        return event;
    }

    /** What the event tells of has happened, so the caller must not fail. */
    private static void commitIfPossible(Event event) {
        try {
            event.commit();
        } catch (VirtualMachineError | LinkageError e) {
            // The event is lost.
        }
    }

    @Name("dev.markword.Revocation")
    @Label("Bias Revocation")
    @Category("markword")
    static final class Revocation extends Event implements Span {
        @Label("Lock Class")
        String lockClass = "";

        @Label("Own Bias")
        boolean own;

        @Override
        public void finish() {
            commitIfPossible(this);
        }
    }

    @Name("dev.markword.BulkOperation")
    @Label("Bulk Rebias or Revoke")
    @Category("markword")
    static final class BulkOperation extends Event implements Span {
        @Label("Lock Class")
        String lockClass = "";

        @Label("Operation")
        String operation = "";

        @Label("Threads Stopped")
        int threads;

        @Override
        public void finish() {
            commitIfPossible(this);
        }
    }

    @Name("dev.markword.Safepoint")
    @Label("Emulated Handshake or Safepoint")
    @Description("The time until the threads were stopped")
    @Category("markword")
    static final class Safepoint extends Event implements Span {
        @Label("Threads Stopped")
        int threads;

        @Label("Heavy Barrier")
        String barrier = "NONE";

        @Override
        public void usedBarrier(String used) {
            barrier = used;
        }

        @Override
        public void finish() {
            commitIfPossible(this);
        }
    }

    @Name("dev.markword.Inflation")
    @Label("Lock Inflation")
    @Category("markword")
    static final class Inflation extends Event implements Span {
        @Label("Lock Class")
        String lockClass = "";

        @Label("Cause")
        String cause = "";

        @Override
        public void finish() {
            commitIfPossible(this);
        }
    }
}
