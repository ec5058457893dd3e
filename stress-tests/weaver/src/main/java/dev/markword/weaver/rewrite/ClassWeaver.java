package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRecord.Weave;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.ReceiverUses;
import dev.markword.weaver.classes.Scope;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;

/**
 * Decides how far to change a class, and records it. Each method returns null if the class needs no change, and throws
 * if the class cannot even be made to dispatch.
 */
public final class ClassWeaver {
    private final Scope scope;

    public ClassWeaver(Scope scope) {
        this.scope = scope;
    }

    /** For a class that is being loaded. */
    public byte @Nullable [] weave(@Nullable ClassLoader loader, byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        Outline outline = new Outline(reader, scope);
        if ((outline.access & Opcodes.ACC_MODULE) != 0) {
            return null;
        }
        ClassFiles files = new ClassFiles(loader);
        boolean included = scope.includes(outline.name);
        String obstacle = Ancestry.ownObstacle(outline, scope);
        if (included) {
            Ancestry ancestry = Ancestry.of(outline, files, scope);
            obstacle = ancestry.obstacleOf(outline.name);
            try {
                if (obstacle == null) {
                    return weave(reader, outline, files, ancestry, Arrays.hashCode(bytes));
                }
            } catch (Unweavable e) {
                obstacle = e.getMessage();
            } catch (MethodTooLargeException | ClassTooLargeException e) {
                obstacle = "would outgrow a limit of the class file format";
            }
        }
        ClassRegistry.add(loader, ClassRecord.left(outline.name, obstacle, included || outline.locks()));
        return dispatch(reader, outline, candidates(outline, files), true);
    }

    /**
     * For a class that is being redefined or retransformed, which must keep its fields and modifiers.
     *
     * @param onNewCode told if a woven class's code is not what it was
     */
    public byte @Nullable [] weaveAgain(@Nullable ClassLoader loader, byte[] bytes, Runnable onNewCode) {
        ClassReader reader = new ClassReader(bytes);
        Outline outline = new Outline(reader, scope);
        ClassRecord record = ClassRegistry.find(loader, outline.name);
        if (record == null) {
            boolean ofInterest = scope.includes(outline.name) || outline.locks();
            ClassRegistry.add(loader, ClassRecord.left(outline.name, "was loaded before the agent", ofInterest));
            return dispatch(reader, outline, Set.of(), false);
        }
        ClassFiles files = new ClassFiles(loader);
        Weave earlier = record.weave();
        if (earlier == null) {
            return dispatch(reader, outline, candidates(outline, files), true);
        }
        if (earlier.checksum() != Arrays.hashCode(bytes)) {
            record.forgetMethods();
            onNewCode.run();
        }
        ClassEdit edit = new ClassEdit(reader, true);
        edit.weave(files, earlier.addsSlot(), earlier.addsSerialVersion());
        return edit.dispatch(candidates(outline, files), Set.of());
    }

    /** For a class that has no record: a hidden one, or one of the JDK. */
    public byte @Nullable [] dispatchOnly(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        return dispatch(reader, new Outline(reader, scope), Set.of(), false);
    }

    private byte[] weave(ClassReader reader, Outline outline, ClassFiles files, Ancestry ancestry, int checksum)
            throws Unweavable {
        ClassEdit edit = new ClassEdit(reader, true);
        boolean isInterface = (outline.access & Opcodes.ACC_INTERFACE) != 0;
        boolean addsSlot =
                !isInterface && !Ancestry.ofSuperclass(outline, files, scope).hasSlot();
        boolean addsSerialVersion = ancestry.maySerialize() && SerialVersion.wouldChange(edit.type);
        if (addsSerialVersion && !SerialVersion.canBePinned(edit.type)) {
            throw new Unweavable("has a serialVersionUID that serialization ignores");
        }
        Map<String, ReceiverUses> methods = isInterface ? Map.of() : LocalObjects.receiverUses(edit.type);
        List<String> privateMonitors = edit.weave(files, addsSlot, addsSerialVersion);
        byte[] woven = edit.dispatch(candidates(outline, files), Set.of());
        Weave weave = new Weave(addsSlot, addsSerialVersion, privateMonitors, checksum);
        ClassRegistry.add(files.loader(), ClassRecord.woven(outline.name, weave, methods));
        return woven;
    }

    /** A method that comes out too long gets the smallest form that is correct. */
    private static byte @Nullable [] dispatch(
            ClassReader reader, Outline outline, Set<String> candidates, boolean mayLinkDynamically) {
        if (!outline.hasBlock && !outline.hasCallToRedirect && candidates.isEmpty()) {
            return null;
        }
        Set<String> cramped = new HashSet<>();
        while (true) {
            try {
                return new ClassEdit(reader, mayLinkDynamically).dispatch(candidates, cramped);
            } catch (MethodTooLargeException e) {
                if (!cramped.add(e.getMethodName() + e.getDescriptor())) {
                    throw e;
                }
            }
        }
    }

    /** The classes that it instantiates, and whose locks might be worth removing. */
    private Set<String> candidates(Outline outline, ClassFiles files) {
        Set<String> candidates = new HashSet<>();
        for (String name : outline.created) {
            Ancestry ancestry = Ancestry.of(name, files, scope);
            if (ancestry.obstacle() == null && (ancestry.mayLock() || outline.hasBlock)) {
                candidates.add(name);
            }
        }
        return candidates;
    }

    private static final class Unweavable extends Exception {
        private static final long serialVersionUID = 1;

        Unweavable(String obstacle) {
            super(obstacle);
        }
    }
}
