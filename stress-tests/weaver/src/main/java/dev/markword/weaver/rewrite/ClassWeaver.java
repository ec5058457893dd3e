package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRecord.Weave;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.Scope;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;

/**
 * Decides how far to change a class, and records it. Each method returns null if the class needs no change, and throws
 * if the class cannot even be made to dispatch.
 */
public final class ClassWeaver {
    /** How many included classes may lock before blocks start to call the engine's fast paths; {@code LockingByCall} says why. */
    private static final int INLINED_CLASSES = 8;

    private final Scope scope;

    /** Affects only speed, so any order of counting will do. */
    private final AtomicInteger lockingClasses = new AtomicInteger();

    public ClassWeaver(Scope scope) {
        this.scope = scope;
    }

    /** For a class that is being loaded. */
    public byte @Nullable [] weave(@Nullable ClassLoader loader, byte[] bytes) {
        Outline outline = new Outline(bytes);
        if ((outline.access & Opcodes.ACC_MODULE) != 0) {
            return null;
        }
        boolean included = scope.includes(outline.name);
        String obstacle = Ancestry.ownObstacle(outline, scope);
        if (included && obstacle == null) {
            try {
                return weave(outline, new NeighbourClassFiles(loader));
            } catch (Unweavable e) {
                obstacle = e.getMessage();
            } catch (MethodTooLargeException | ClassTooLargeException e) {
                obstacle = "would outgrow a limit of the class file format";
            }
        }
        ClassRegistry.add(loader, ClassRecord.left(outline.name, obstacle, included || outline.locks()));
        return dispatch(outline, true);
    }

    /** For a class that is being redefined or retransformed, which must keep its fields and modifiers. */
    public byte @Nullable [] weaveAgain(@Nullable ClassLoader loader, byte[] bytes) {
        Outline outline = new Outline(bytes);
        ClassRecord record = ClassRegistry.find(loader, outline.name);
        if (record == null) {
            boolean ofInterest = scope.includes(outline.name) || outline.locks();
            ClassRegistry.add(loader, ClassRecord.left(outline.name, "was loaded before the agent", ofInterest));
            return dispatch(outline, false);
        }
        Weave earlier = record.weave();
        return earlier == null ? dispatch(outline, true) : edit(outline, earlier);
    }

    /** For a class that has no record: a hidden one, or one of the JDK. */
    public byte @Nullable [] dispatchOnly(byte[] bytes) {
        return dispatch(new Outline(bytes), false);
    }

    private byte @Nullable [] weave(Outline outline, NeighbourClassFiles files) throws Unweavable {
        boolean inheritsSlot = true;
        if (needsAncestry(outline)) {
            Ancestry above = Ancestry.ofSuperclass(outline, files, scope);
            String obstacle = above.obstacleOfSubclass();
            if (obstacle != null) {
                throw new Unweavable(obstacle);
            }
            inheritsSlot = above.hasSlot();
        }
        boolean addsSlot = !inheritsSlot && (outline.access & Opcodes.ACC_INTERFACE) == 0;
        if (addsSlot && SlotField.isNameTaken(outline)) {
            throw new Unweavable("has a field of its own named " + ClassRecord.SLOT);
        }
        boolean addsSerialVersion = SerialVersion.wouldChange(outline, files);
        if (addsSerialVersion && !SerialVersion.canBePinned(outline)) {
            throw new Unweavable("has a serialVersionUID that serialization ignores");
        }
        Weave weave = new Weave(addsSlot, addsSerialVersion);
        if (outline.locks()) {
            lockingClasses.incrementAndGet();
        }
        byte[] woven = edit(outline, weave);
        ClassRegistry.add(files.loader(), ClassRecord.woven(outline.name, weave, outline.hasBlock));
        return woven;
    }

    /**
     * Reading a superclass's file costs more than all the rest. Below an included class, one with no {@code synchronized}
     * method comes out the same whatever is found there, and only a report would show the difference.
     */
    private boolean needsAncestry(Outline outline) {
        return outline.superName == null
                || !scope.includes(outline.superName)
                || outline.hasSynchronizedMethod
                || ClassRegistry.keepsHistory();
    }

    private byte @Nullable [] edit(Outline outline, Weave weave) {
        byte[] woven = ClassEdit.weave(outline, weave.addsSlot(), weave.addsSerialVersion(), locksByCall());
        return woven == outline.bytes ? null : woven;
    }

    /** A method that comes out too long gets the smallest form that is correct. */
    private byte @Nullable [] dispatch(Outline outline, boolean mayLinkDynamically) {
        if (outline.methodsToDispatch.isEmpty()) {
            return null;
        }
        Set<String> cramped = new HashSet<>();
        while (true) {
            try {
                return ClassEdit.dispatch(outline, mayLinkDynamically, locksByCall(), cramped);
            } catch (MethodTooLargeException e) {
                if (!cramped.add(e.getMethodName() + e.getDescriptor())) {
                    throw e;
                }
            }
        }
    }

    private boolean locksByCall() {
        return lockingClasses.get() > INLINED_CLASSES;
    }

    private static final class Unweavable extends Exception {
        private static final long serialVersionUID = 1;

        Unweavable(String obstacle) {
            super(obstacle, null, false, false);
        }
    }
}
