package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.ReceiverUses.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/**
 * Follows {@code this} and the results of chosen instructions through one method, and finds every instruction that may
 * consume each. Moves and casts only pass a value on. So may a call that looks fluent, such as {@code append}.
 */
final class ValueFlow extends Interpreter<ValueFlow.Origins> {
    /** One bit each, beside those of {@code this} and of any other value. */
    static final int MOST_SOURCES = 62;

    private static final long OTHER = 1;
    private static final long THIS = 2;

    /** Knows the size of every result from the instruction alone. */
    private final BasicInterpreter sizes = new BasicInterpreter();

    private final MethodNode method;
    private final List<? extends AbstractInsnNode> sources;
    private final List<Set<Use>> uses = new ArrayList<>();
    private List<@Nullable Frame<Origins>> frames = List.of();

    /** @param operand its place among the instruction's operands, where a receiver is the first */
    record Use(AbstractInsnNode instruction, int operand) {}

    /** Compared by identity, which {@link #merge} keeps as long as nothing is added. */
    static final class Origins implements Value {
        final int size;
        final long bits;

        Origins(int size, long bits) {
            this.size = size;
            this.bits = bits;
        }

        @Override
        public int getSize() {
            return size;
        }
    }

    private ValueFlow(MethodNode method, List<? extends AbstractInsnNode> sources) {
        super(Opcodes.ASM9);
        this.method = method;
        this.sources = sources;
        for (int bit = 0; bit < sources.size() + 2; bit++) {
            uses.add(new LinkedHashSet<>());
        }
    }

    /** Returns null if there are too many sources, or the code makes no sense. */
    static @Nullable ValueFlow of(String owner, MethodNode method, List<? extends AbstractInsnNode> sources) {
        if (sources.size() > MOST_SOURCES) {
            return null;
        }
        ValueFlow flow = new ValueFlow(method, sources);
        try {
            flow.frames = Arrays.asList(new Analyzer<>(flow).analyze(owner, method));
            return flow;
        } catch (AnalyzerException e) {
            return null;
        }
    }

    Set<Use> usesOfThis() {
        return uses.get(Long.numberOfTrailingZeros(THIS));
    }

    Set<Use> usesOf(AbstractInsnNode source) {
        return uses.get(Long.numberOfTrailingZeros(bitOf(source)));
    }

    /** Whether the call's receiver is certainly from that source, and a copy of it is left on top of the stack. */
    boolean leavesOnTop(MethodInsnNode call, AbstractInsnNode source) {
        Frame<Origins> frame = frames.get(method.instructions.indexOf(call));
        int receiver = frame == null ? 0 : frame.getStackSize() - Type.getArgumentCount(call.desc) - 1;
        return frame != null
                && receiver > 0
                && frame.getStack(receiver).bits == bitOf(source)
                && frame.getStack(receiver - 1).bits == bitOf(source);
    }

    static Call describe(MethodInsnNode call) {
        return new Call(call.owner, call.name + call.desc, call.getOpcode() == Opcodes.INVOKESPECIAL, isFollowed(call));
    }

    /** Whether the flow allows for the call returning its receiver. A result that is dropped needs no following. */
    private static boolean isFollowed(MethodInsnNode call) {
        return call.desc.endsWith(")L" + call.owner + ";")
                || (call.getNext() != null && call.getNext().getOpcode() == Opcodes.POP);
    }

    @Override
    public @Nullable Origins newValue(@Nullable Type type) {
        return other(sizes.newValue(type));
    }

    @Override
    public @Nullable Origins newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return isInstanceMethod && local == 0 ? new Origins(1, THIS) : newValue(type);
    }

    @Override
    public @Nullable Origins newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return resultOf(instruction, sizes.newOperation(instruction));
    }

    @Override
    public Origins copyOperation(AbstractInsnNode instruction, Origins value) {
        return value;
    }

    @Override
    public @Nullable Origins unaryOperation(AbstractInsnNode instruction, Origins value) throws AnalyzerException {
        if (instruction.getOpcode() == Opcodes.CHECKCAST) {
            return value;
        }
        consume(instruction, List.of(value));
        return resultOf(instruction, sizes.unaryOperation(instruction, BasicValue.UNINITIALIZED_VALUE));
    }

    @Override
    public @Nullable Origins binaryOperation(AbstractInsnNode instruction, Origins first, Origins second)
            throws AnalyzerException {
        consume(instruction, List.of(first, second));
        return other(
                sizes.binaryOperation(instruction, BasicValue.UNINITIALIZED_VALUE, BasicValue.UNINITIALIZED_VALUE));
    }

    @Override
    public @Nullable Origins ternaryOperation(
            AbstractInsnNode instruction, Origins first, Origins second, Origins third) {
        consume(instruction, List.of(first, second, third));
        return null;
    }

    @Override
    public @Nullable Origins naryOperation(AbstractInsnNode instruction, List<? extends Origins> operands)
            throws AnalyzerException {
        consume(instruction, operands);
        Origins result = other(sizes.naryOperation(instruction, List.of()));
        boolean mayBeReceiver = instruction instanceof MethodInsnNode call
                && call.getOpcode() != Opcodes.INVOKESTATIC
                && isFollowed(call);
        return result != null && mayBeReceiver ? new Origins(result.size, OTHER | operands.get(0).bits) : result;
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Origins value, Origins expected) {
        // It has been through unaryOperation.
    }

    @Override
    public Origins merge(Origins first, Origins second) {
        boolean covered = first.size <= second.size && (second.bits & ~first.bits) == 0;
        return covered ? first : new Origins(Math.min(first.size, second.size), first.bits | second.bits);
    }

    private void consume(AbstractInsnNode instruction, List<? extends Origins> operands) {
        for (int operand = 0; operand < operands.size(); operand++) {
            for (long bits = operands.get(operand).bits & ~OTHER; bits != 0; bits &= bits - 1) {
                uses.get(Long.numberOfTrailingZeros(bits)).add(new Use(instruction, operand));
            }
        }
    }

    private @Nullable Origins resultOf(AbstractInsnNode instruction, @Nullable BasicValue kind) {
        return sources.contains(instruction) ? new Origins(1, bitOf(instruction)) : other(kind);
    }

    private long bitOf(AbstractInsnNode source) {
        return THIS << (1 + sources.indexOf(source));
    }

    private static @Nullable Origins other(@Nullable BasicValue kind) {
        return kind == null ? null : new Origins(kind.getSize(), OTHER);
    }
}
