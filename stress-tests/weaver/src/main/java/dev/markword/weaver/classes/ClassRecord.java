package dev.markword.weaver.classes;

import dev.markword.LockClass;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the agent did to one class, and what came of it. It holds no reference to the class or its loader. */
public final class ClassRecord {
    /** The field that holds an object's lock. */
    public static final String SLOT = "markword$lock";

    private final String name;
    private final @Nullable Weave weave;
    private final boolean ofInterest;
    private volatile @Nullable String obstacle;
    private volatile @Nullable Map<String, ReceiverUses> methods;
    private volatile @Nullable LockClass lockClass;

    /**
     * How a woven class differs from its class file, besides having no {@code synchronized} method. A redefinition
     * must keep to it.
     *
     * @param addsSlot false if a superclass is expected to have the slot
     * @param addsSerialVersion whether the default {@code serialVersionUID} was written down before it changed
     * @param privateMonitors the instance fields whose {@code new Object()} was replaced, and is used only in blocks
     * @param checksum of the original class file
     */
    public record Weave(boolean addsSlot, boolean addsSerialVersion, List<String> privateMonitors, int checksum) {}

    private ClassRecord(String name, @Nullable Weave weave, @Nullable String obstacle, boolean ofInterest) {
        this.name = name;
        this.weave = weave;
        this.obstacle = obstacle;
        this.ofInterest = ofInterest;
    }

    public static ClassRecord woven(String name, Weave weave, Map<String, ReceiverUses> methods) {
        ClassRecord record = new ClassRecord(name, weave, null, true);
        record.methods = methods;
        return record;
    }

    /** A class that is not woven. With no obstacle, its instances can still use a slot that a relative gives them. */
    public static ClassRecord left(String name, @Nullable String obstacle, boolean ofInterest) {
        return new ClassRecord(name, null, obstacle, ofInterest);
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

    /** By name and descriptor; null if nothing is known. */
    public @Nullable Map<String, ReceiverUses> methods() {
        return methods;
    }

    public void forgetMethods() {
        methods = null;
    }

    /** Whether the class is included or locks something, and so belongs in the report. */
    public boolean isOfInterest() {
        return ofInterest;
    }

    public @Nullable String whyNotWoven() {
        return obstacle != null || weave != null ? obstacle : "is outside include";
    }

    /** Null until the class has a use for one. */
    public @Nullable LockClass lockClass() {
        return lockClass;
    }

    public void setLockClass(LockClass lockClass) {
        this.lockClass = lockClass;
    }
}
