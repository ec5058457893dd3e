package dev.markword.weaver.classes;

import dev.markword.LockClass;
import dev.markword.weaver.contention.Contention;
import org.jspecify.annotations.Nullable;

/** What the agent did to one class, and what came of it. It holds no reference to the class or its loader. */
public final class ClassRecord {
    /** The field that holds an object's lock. */
    public static final String SLOT = "markword$lock";

    private final String name;
    private final @Nullable Weave weave;
    private final boolean ofInterest;
    private final boolean hasBlock;
    private volatile @Nullable String obstacle;
    private volatile @Nullable LockClass lockClass;
    private volatile @Nullable Contention contention;

    /**
     * How a woven class differs from its class file, besides having no {@code synchronized} method. A redefinition
     * must keep to it.
     *
     * @param addsSlot false if a superclass is expected to have the slot
     * @param addsSerialVersion whether the default {@code serialVersionUID} was written down before it changed
     */
    public record Weave(boolean addsSlot, boolean addsSerialVersion) {}

    private ClassRecord(
            String name, @Nullable Weave weave, @Nullable String obstacle, boolean ofInterest, boolean hasBlock) {
        this.hasBlock = hasBlock;
        this.name = name;
        this.weave = weave;
        this.obstacle = obstacle;
        this.ofInterest = ofInterest;
    }

    public static ClassRecord woven(String name, Weave weave, boolean hasBlock) {
        return new ClassRecord(name, weave, null, true, hasBlock);
    }

    /** A class that is not woven. With no obstacle, its instances can still use a slot that a relative gives them. */
    public static ClassRecord left(String name, @Nullable String obstacle, boolean ofInterest) {
        return new ClassRecord(name, null, obstacle, ofInterest, false);
    }

    public String name() {
        return name;
    }

    public @Nullable Weave weave() {
        return weave;
    }

    /** Why instances of the class and its subclasses stay with the JVM. It reads as a predicate of the class. */
    public @Nullable String obstacle() {
        return obstacle;
    }

    /** Affects only the classes whose instances have not been locked yet. */
    public void addObstacle(String found) {
        if (obstacle == null) {
            obstacle = found;
        }
    }

    /** Whether the class is included or locks something, and so belongs in the report. */
    public boolean isOfInterest() {
        return ofInterest;
    }

    /** Whether it is woven and has a {@code synchronized} block, which may lock any object. */
    public boolean hasBlock() {
        return hasBlock;
    }

    public @Nullable String whyNotWoven() {
        return obstacle != null || weave != null ? obstacle : "is outside include";
    }

    /** Null until the class has a use for one. */
    public @Nullable LockClass lockClass() {
        return lockClass;
    }

    /** Null until the class has a lock class, and for good if no report is due. */
    public @Nullable Contention contention() {
        return contention;
    }

    /** Two threads may both decide that the class is on the engine, and both get the same lock class. */
    public synchronized void putOnEngine(LockClass given) {
        if (lockClass == null) {
            contention = ClassRegistry.keepsHistory() ? new Contention() : null;
            lockClass = given;
        }
    }
}
