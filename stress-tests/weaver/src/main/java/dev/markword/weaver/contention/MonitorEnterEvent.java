package dev.markword.weaver.contention;

import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.MemoryAddress;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/**
 * A contended entry into an engine lock. It has the name and the fields of the JVM's own event, because settings and
 * views go by those: a recording that asks for contention gets both kinds.
 */
@Name("jdk.JavaMonitorEnter")
@Label("Java Monitor Blocked")
@Category("Java Application")
@Threshold("20 ms")
@SuppressWarnings("unused") // the recorder reads the fields
final class MonitorEnterEvent extends Event implements FlightRecording.Entry {
    @Label("Monitor Class")
    private @Nullable Class<?> monitorClass;

    /** Always null: the engine does not tell. */
    @Label("Previous Monitor Owner")
    private @Nullable Thread previousOwner;

    /** The identity hash of the lock, which tells one monitor from another as well as an address does. */
    @Label("Monitor Address")
    @MemoryAddress
    private long address;

    static FlightRecording.@Nullable Entry beginIfEnabled(Object object, Object lock) {
        MonitorEnterEvent event = new MonitorEnterEvent();
        if (!event.isEnabled()) {
            return null;
        }
        event.monitorClass = object.getClass();
        event.address = System.identityHashCode(lock);
        event.begin();
        return event;
    }
}
