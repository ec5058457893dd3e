package dev.markword.weaver.blocks;

import dev.markword.weaver.blocks.InstructionListing.Handler;
import dev.markword.weaver.blocks.VerifierFrames.Uninitialized;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * A method's new code, in which an instruction may have several copies. A copy is named by its <em>modes</em>: bit
 * {@code d - 1} is set if the block at depth {@code d} keeps a lock in a new local. The code is written in
 * <em>pieces</em>, each on behalf of a run of instructions, whose line, variables and handlers it takes over.
 */
final class Output {
    final InsnList code = new InsnList();

    private final InstructionListing listing;
    private final Nesting nesting;
    private final boolean keepsSpares;
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<Long, LabelNode> labels = new HashMap<>();
    private int lastIndex = Integer.MIN_VALUE;
    private int line = InstructionListing.NO_LINE;

    private record Piece(LabelNode start, int index, Block block, int modes) {}

    /** @param keepsSpares whether a block's {@linkplain #spareLocal spare} is live throughout it */
    Output(InstructionListing listing, Nesting nesting, boolean keepsSpares) {
        this.listing = listing;
        this.nesting = nesting;
        this.keepsSpares = keepsSpares;
    }

    int lockLocal(Block block) {
        return listing.method.maxLocals + 2 * (block.depth - 1);
    }

    int spareLocal(Block block) {
        return lockLocal(block) + 1;
    }

    LabelNode label(int index, int modes) {
        int relevant = modes & ((1 << nesting.liveBlockAt(index).depth) - 1);
        return labels.computeIfAbsent((long) relevant * listing.size() + index, unused -> new LabelNode());
    }

    /** Begins a copy of an instruction, and its first piece. */
    void begin(int index, Block block, int modes) {
        boolean isLanding = listing.isLanding(index);
        if (isLanding || listing.opcodeAt(index) == Opcodes.NEW) { // frames name an object by its label
            code.add(label(index, modes));
        }
        beginPiece(index, block, modes);
        if (isLanding) {
            addFrame(index, nesting.liveBlockAt(index), modes, keepsSpares);
        }
    }

    /** What follows throws to the handlers that cover the instruction and run in that block. */
    void beginPiece(int index, Block block, int modes) {
        Piece last = index == lastIndex + 1 && !listing.isLabelled(index) ? pieces.get(pieces.size() - 1) : null;
        lastIndex = index;
        if (last != null && last.block == block && last.modes == modes) {
            return;
        }
        LabelNode start = new LabelNode();
        code.add(start);
        pieces.add(new Piece(start, index, block, modes));
        if (listing.lineAt(index) != line) {
            line = listing.lineAt(index);
            code.add(new LineNumberNode(line, start));
        }
    }

    void add(AbstractInsnNode... instructions) {
        code.add(Dialect.code(instructions));
    }

    void addOriginal(int index, int modes) {
        AbstractInsnNode original = listing.at(index);
        List<LabelNode> targets = InstructionListing.targetsOf(original);
        code.add(original.clone(targets.isEmpty() ? Map.of() : copiesOf(targets, modes)));
    }

    private Map<LabelNode, LabelNode> copiesOf(List<LabelNode> targets, int modes) {
        Map<LabelNode, LabelNode> copies = new HashMap<>();
        for (LabelNode target : targets) {
            copies.put(target, label(listing.indexOf(target), modes));
        }
        return copies;
    }

    /** The frame before the instruction, with the new locals of that block and those around it. */
    void addFrame(int index, Block block, int modes, boolean innermostSpare) {
        if (listing.frames == null) {
            return;
        }
        List<Object> slots = new ArrayList<>(listing.frames.before(index).locals());
        slots.addAll(Collections.nCopies(listing.method.maxLocals - slots.size(), Opcodes.TOP));
        for (int depth = 1; depth <= block.depth; depth++) {
            boolean locked = (modes & (1 << (depth - 1))) != 0;
            slots.add(locked ? VerifierFrames.OBJECT : Opcodes.TOP);
            slots.add(
                    locked && (depth == block.depth ? innermostSpare : keepsSpares)
                            ? VerifierFrames.OBJECT
                            : Opcodes.TOP);
        }
        Object[] locals = toEntries(slots, modes);
        Object[] stack = toEntries(listing.frames.before(index).stack(), modes);
        code.add(new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack));
    }

    void replaceCodeOf(MethodNode method) {
        LabelNode end = new LabelNode();
        code.add(end);
        List<TryCatchBlockNode> handlers = new ArrayList<>();
        for (Handler handler : listing.handlers) {
            Block home = nesting.blockAt(handler.target());
            forEachRun(
                    piece -> piece.block == home && handler.covers(piece.index),
                    end,
                    (first, after) -> handlers.add(new TryCatchBlockNode(
                            first.start, after, label(handler.target(), first.modes), handler.type())));
        }
        List<LocalVariableNode> variables = new ArrayList<>();
        for (LocalVariableNode old : method.localVariables) {
            int from = listing.indexOf(old.start);
            int to = listing.indexOf(old.end);
            forEachRun(
                    piece -> from <= piece.index && piece.index < to,
                    end,
                    (first, after) -> variables.add(
                            new LocalVariableNode(old.name, old.desc, old.signature, first.start, after, old.index)));
        }
        method.instructions = code;
        method.tryCatchBlocks = handlers;
        method.localVariables = variables;
        method.visibleLocalVariableAnnotations = null;
        method.invisibleLocalVariableAnnotations = null;
        method.maxLocals += 2 * nesting.deepest();
    }

    /** Two copies of one block are never adjacent, so the pieces of a run in one block have the same modes. */
    private void forEachRun(Predicate<Piece> member, LabelNode end, BiConsumer<Piece, LabelNode> action) {
        Piece first = null;
        for (Piece piece : pieces) {
            if (member.test(piece)) {
                first = first == null ? piece : first;
            } else if (first != null) {
                action.accept(first, piece.start);
                first = null;
            }
        }
        if (first != null) {
            action.accept(first, end);
        }
    }

    private Object[] toEntries(List<Object> slots, int modes) {
        List<Object> entries = new ArrayList<>();
        for (int slot = 0; slot < slots.size(); slot += VerifierFrames.isWide(slots.get(slot)) ? 2 : 1) {
            Object type = slots.get(slot);
            entries.add(type instanceof Uninitialized made ? label(made.index(), modes) : type);
        }
        return entries.toArray();
    }
}
