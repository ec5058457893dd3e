package dev.markword.weaver.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The verifier's types before some instructions, carried forward from the method's own frames. Computing them afresh
 * would need the class hierarchy, which is not loaded yet.
 */
final class VerifierFrames {
    static final String OBJECT = "java/lang/Object";

    private final List<@Nullable Frame> before = new ArrayList<>();

    /** One type for each slot, so a {@code long} or {@code double} is followed by {@code TOP}. */
    record Frame(List<Object> locals, List<Object> stack) {}

    /** An object from the {@code new} at this index, whose constructor has not run. */
    record Uninitialized(int index) {}

    private VerifierFrames() {}

    /** Returns null if the method lacks frames, as one does that the JVM hands back without having verified it. */
    static @Nullable VerifierFrames of(String owner, MethodNode method, BitSet wanted) {
        VerifierFrames frames = new VerifierFrames();
        Map<Label, Integer> positions = new HashMap<>();
        AnalyzerAdapter types = new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
        int index = 0;
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LabelNode label) {
                positions.put(label.getLabel(), index);
            } else if (node.getOpcode() >= 0) {
                index++;
            }
        }
        for (AbstractInsnNode node : method.instructions) {
            if (node.getOpcode() == Opcodes.NEW) {
                Label here = new Label();
                positions.put(here, frames.before.size());
                types.visitLabel(here);
            }
            if (node.getOpcode() >= 0) {
                if (types.locals == null) {
                    return null;
                }
                frames.before.add(
                        wanted.get(frames.before.size())
                                ? new Frame(copy(types.locals, positions), copy(types.stack, positions))
                                : null);
            }
            node.accept(types);
        }
        return frames;
    }

    Frame before(int index) {
        return Objects.requireNonNull(before.get(index));
    }

    static boolean isWide(Object type) {
        return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type);
    }

    private static List<Object> copy(List<Object> types, Map<Label, Integer> positions) {
        List<Object> copy = new ArrayList<>(types.size());
        for (Object type : types) {
            Integer position = type instanceof Label label ? positions.get(label) : null;
            copy.add(position == null ? type : new Uninitialized(position));
        }
        return copy;
    }
}
