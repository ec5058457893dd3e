package dev.markword.weaver.classes;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A map from class names for each class loader, which goes when its loader does. */
public final class PerLoader<V> {
    /** A loader's unnamed module stands for it: unlike the loader, it cannot override {@code hashCode}. */
    private final Map<@Nullable Module, Map<String, V>> maps = new WeakHashMap<>();

    public synchronized Map<String, V> of(@Nullable ClassLoader loader) {
        return maps.computeIfAbsent(
                loader == null ? null : loader.getUnnamedModule(), unused -> new ConcurrentHashMap<>());
    }
}
