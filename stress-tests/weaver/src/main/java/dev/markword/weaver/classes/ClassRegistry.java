package dev.markword.weaver.classes;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The record of every class outside the JDK that the agent has seen. */
public final class ClassRegistry {
    private static final PerLoader<ClassRecord> RECORDS = new PerLoader<>();
    private static volatile @Nullable Collection<ClassRecord> history;

    private ClassRegistry() {}

    /** Returns a live view of all later records, which then outlive their loaders. */
    public static Collection<ClassRecord> keepHistory() {
        Collection<ClassRecord> all = new ConcurrentLinkedQueue<>();
        history = all;
        return all;
    }

    public static boolean keepsHistory() {
        return history != null;
    }

    /**
     * The JVM does not say whether a definition succeeds. So if a loader offers two different classes under one name,
     * neither record can be trusted.
     */
    public static void add(@Nullable ClassLoader loader, ClassRecord record) {
        ClassRecord earlier = RECORDS.of(loader).putIfAbsent(record.name(), record);
        Collection<ClassRecord> all = history;
        if (earlier == null) {
            if (all != null) {
                all.add(record);
            }
        } else if (!Objects.equals(earlier.weave(), record.weave()) || record.obstacle() != null) {
            earlier.addObstacle("was offered to its loader in two forms");
        }
    }

    public static @Nullable ClassRecord find(@Nullable ClassLoader loader, String internalName) {
        Map<String, ClassRecord> records = RECORDS.of(loader);
        return records.get(internalName);
    }

    public static @Nullable ClassRecord find(Class<?> type) {
        return type.isHidden()
                ? null
                : find(type.getClassLoader(), type.getName().replace('.', '/'));
    }
}
