package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.Jdk;
import dev.markword.weaver.classes.PerLoader;
import dev.markword.weaver.classes.Scope;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * What the class files of a class and its supertypes suggest, before any of them is loaded. It only spares a class
 * changes that it has no use for. The run time decides again, from what was really loaded.
 *
 * @param obstacle why the instances will stay with the JVM, as a predicate of {@code culprit}
 * @param culprit null for a class of the JDK, whose obstacle is a predicate of its subclasses
 * @param hasSlot whether it is included or extends a class that is
 */
record Ancestry(
        @Nullable String obstacle, @Nullable String culprit, boolean hasSlot, boolean mayLock, boolean maySerialize) {
    private static final PerLoader<Ancestry> KNOWN = new PerLoader<>();

    static Ancestry of(String name, ClassFiles files, Scope scope) {
        Map<String, Ancestry> known = KNOWN.of(files.loader());
        Ancestry ancestry = known.get(name);
        if (ancestry == null) {
            known.put(name, unknown(name, scope)); // ends a cycle, which the JVM will refuse
            ancestry = Jdk.hasClass(name) ? ofJdkClass(name) : read(name, files, scope);
            known.put(name, ancestry);
        }
        return ancestry;
    }

    static Ancestry of(Outline type, ClassFiles files, Scope scope) {
        Ancestry above = ofSuperclass(type, files, scope);
        boolean maySerialize = above.maySerialize;
        for (String each : type.interfaces) {
            maySerialize = maySerialize
                    || (Jdk.hasClass(each) ? isSerializableInJdk(each) : of(each, files, scope).maySerialize);
        }
        String own = ownObstacle(type, scope);
        return new Ancestry(
                own != null ? own : above.obstacle,
                own != null ? type.name : above.culprit,
                above.hasSlot || scope.includes(type.name),
                above.mayLock || type.locks(),
                maySerialize);
    }

    static Ancestry ofSuperclass(Outline type, ClassFiles files, Scope scope) {
        return of(type.superName == null ? "java/lang/Object" : type.superName, files, scope);
    }

    /** Why the class itself keeps its instances, and those of its subclasses, with the JVM. */
    static @Nullable String ownObstacle(Outline type, Scope scope) {
        if (scope.excludes(type.name)) {
            return "is excluded";
        }
        if (type.hasNativeMethod) {
            return "has a native method, which may lock through JNI";
        }
        return type.hasSynchronizedInstanceMethod && !scope.includes(type.name)
                ? "is outside include and has synchronized methods"
                : null;
    }

    /** As a predicate of the named class. */
    @Nullable
    String obstacleOf(String name) {
        return obstacle == null || culprit == null || culprit.equals(name)
                ? obstacle
                : "extends " + culprit.replace('/', '.') + ", which " + obstacle;
    }

    private static Ancestry read(String name, ClassFiles files, Scope scope) {
        ClassReader reader = files.read(name);
        try {
            return reader == null ? unknown(name, scope) : of(new Outline(reader, scope), files, scope);
        } catch (RuntimeException e) {
            return unknown(name, scope); // its own turn will come
        }
    }

    private static Ancestry unknown(String name, Scope scope) {
        return new Ancestry(null, null, scope.includes(name), true, true);
    }

    /** Any other class must not be loaded from here: it may be one that has to dispatch. */
    private static Ancestry ofJdkClass(String name) {
        String obstacle = Jdk.obstacleIn(name);
        return new Ancestry(obstacle, null, false, false, obstacle == null && isSerializableInJdk(name));
    }

    private static boolean isSerializableInJdk(String name) {
        try {
            Class<?> type = Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
            return Serializable.class.isAssignableFrom(type);
        } catch (ClassNotFoundException | LinkageError e) {
            return true;
        }
    }
}
