package dev.markword.weaver;

import dev.markword.MarkWordLock;
import dev.markword.weaver.runtime.Bridge;
import dev.markword.weaver.runtime.Locking;
import java.util.Objects;
import java.util.Optional;

/** Shows the lock behind an object's {@code synchronized} methods and blocks. */
public final class Monitors {
    private Monitors() {}

    /**
     * Returns the lock of a woven object, the same one each time. Pass a {@link Class} for the lock of its static
     * methods. An object that has not been locked yet gets its lock now, in the state of a new one.
     *
     * @return nothing if the object uses the JVM's monitor, as every object does without the agent
     */
    public static Optional<MarkWordLock> lockOf(Object object) {
        Objects.requireNonNull(object, "object");
        return Bridge.isInstalled() ? Optional.ofNullable(Locking.lockToWatch(object)) : Optional.empty();
    }
}
