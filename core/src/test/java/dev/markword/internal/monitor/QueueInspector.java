package dev.markword.internal.monitor;

import java.lang.reflect.Field;

/** Lets tests see the nodes that the queries leave out, and take an exit apart. */
public final class QueueInspector {
    private QueueInspector() {}

    /** The nodes on the arrival stack, gone ones included. */
    public static int arrivals(Monitor monitor) {
        int nodes = 0;
        Object queue = read(Monitor.class, "queue", monitor);
        for (Waiter node = (Waiter) read(ArrivalStack.class, "top", queue); node != null; node = node.below) {
            nodes++;
        }
        return nodes;
    }

    public static boolean isEmpty(Monitor monitor) {
        return arrivals(monitor) == 0 && read(EntryQueue.class, "head", read(Monitor.class, "queue", monitor)) == null;
    }

    /** The first step of an exit, for the owner. */
    public static void nameNewestArrivalHeir(Monitor monitor) throws ReflectiveOperationException {
        Field heir = Monitor.class.getDeclaredField("heir");
        heir.setAccessible(true);
        heir.set(monitor, ((EntryQueue) read(Monitor.class, "queue", monitor)).newestArrival());
    }

    public static boolean hasHeir(Monitor monitor) {
        return read(Monitor.class, "heir", monitor) != null;
    }

    /** The second step of an exit. */
    public static void free(Monitor monitor) {
        monitor.open(monitor.displacedVolatile(), null);
        monitor.locked = 0;
    }

    private static Object read(Class<?> type, String name, Object from) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field.get(from);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }
}
