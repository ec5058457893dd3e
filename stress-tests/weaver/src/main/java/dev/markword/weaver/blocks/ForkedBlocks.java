package dev.markword.weaver.blocks;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.POP;

import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.runtime.Hook;
import java.util.Objects;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Writes each block twice.
 *
 * <pre>
 * lock = the lock in its slot, or else lockOf(object);
 * if (lock != null) { enter(object, lock);  BODY  exit(object, lock); }
 * else              { monitorenter          BODY  monitorexit         }
 * </pre>
 *
 * <p>The engine's copy comes first, so that its exits jump forward: HotSpot counts a backward jump as a loop.
 */
final class ForkedBlocks {
    private final InstructionListing listing;
    private final Nesting nesting;
    private final Dialect dialect;
    private final Output out;

    private ForkedBlocks(InstructionListing listing, Nesting nesting, Dialect dialect) {
        this.listing = listing;
        this.nesting = nesting;
        this.dialect = dialect;
        this.out = new Output(listing, nesting, false);
    }

    static Output write(InstructionListing listing, Nesting nesting, Dialect dialect) {
        ForkedBlocks blocks = new ForkedBlocks(listing, nesting, dialect);
        blocks.copy(nesting.method, 0);
        return blocks.out;
    }

    /** Copies a block and the JVM's form of those in it. It starts at the entry, wherever its other parts lie. */
    private void copy(Block outer, int modes) {
        for (int step = 1; step <= listing.size(); step++) {
            int index = (outer.entry + step) % listing.size();
            Block block = nesting.blockAt(index);
            if (block == null || !block.isWithin(outer)) {
                continue;
            }
            int opcode = listing.opcodeAt(index);
            if (opcode == MONITOREXIT && block == outer) {
                exitEngine(index, block, modes);
                continue;
            }
            out.begin(index, block, modes);
            if (opcode == MONITORENTER) {
                fork(index, block, modes);
            } else if (outer != nesting.method && listing.notifiesWithReferenceIn(index, outer.local)) {
                notifyIn(outer, index);
            } else {
                out.addOriginal(index, modes);
            }
        }
    }

    private void fork(int entry, Block around, int modes) {
        Block block = nesting.liveBlockAt(entry + 1);
        int lock = out.lockLocal(block);
        LabelNode jvm = new LabelNode();
        LabelNode engine = new LabelNode();
        int engineModes = modes | (1 << around.depth);
        if (dialect.slotHolder() != null) {
            readOwnSlot(dialect.slotHolder(), lock, engine);
            out.addFrame(entry, around, modes, false);
        }
        out.add(new InsnNode(DUP), dialect.lockOf(), new InsnNode(DUP), new VarInsnNode(ASTORE, lock));
        out.add(new JumpInsnNode(IFNULL, jvm), engine);
        out.addFrame(entry, block, engineModes, false);
        out.add(new VarInsnNode(ALOAD, lock), dialect.enter());
        copy(block, engineModes);
        out.add(jvm);
        out.beginPiece(entry, around, modes);
        out.addFrame(entry, around, modes, false);
        // Past a branch, HotSpot no longer knows that the local and the operand are one object.
        out.add(new InsnNode(DUP), new VarInsnNode(ASTORE, block.local), new InsnNode(MONITORENTER));
    }

    /**
     * Most objects that a class locks are its own. To read the slot is quicker than a {@code LockSite} until C2 has compiled that, and
     * a class from before Java 7 can have none.
     */
    private void readOwnSlot(String holder, int lock, LabelNode found) {
        LabelNode other = new LabelNode();
        out.add(new InsnNode(DUP), new TypeInsnNode(INSTANCEOF, holder), new JumpInsnNode(IFEQ, other));
        out.add(new InsnNode(DUP), new TypeInsnNode(CHECKCAST, holder));
        out.add(new FieldInsnNode(GETFIELD, holder, ClassRecord.SLOT, "Ljava/lang/Object;"));
        out.add(new InsnNode(DUP), new VarInsnNode(ASTORE, lock), Hook.IS_LOCK.call());
        out.add(new JumpInsnNode(IFNE, found), other);
    }

    /** Passes the block's object and lock along, as the call is nearly always on that object. */
    private void notifyIn(Block block, int call) {
        Hook hook = Hook.NOTIFY.isCalledBy(listing.at(call)) ? Hook.NOTIFY_IN_BLOCK : Hook.NOTIFY_ALL_IN_BLOCK;
        out.add(new VarInsnNode(ALOAD, block.local), new VarInsnNode(ALOAD, out.lockLocal(block)), hook.call());
    }

    /** The call runs outside the block, whose own handler would only try it again. */
    private void exitEngine(int exit, Block block, int modes) {
        Block around = Objects.requireNonNull(block.parent);
        Gap gap = Gap.after(exit, listing);
        out.begin(exit, around, modes);
        if (gap != null) {
            keepLockIfNextIsSame(gap, block, modes);
        }
        out.add(new VarInsnNode(ALOAD, out.lockLocal(block)), dialect.exit());
        out.add(new JumpInsnNode(GOTO, out.label(gap == null ? exit + 1 : gap.entry(), modes)));
    }

    /**
     * Merges two blocks on one object: runs the gap between them with the lock held, and jumps into the second. For
     * another object it goes on to the exit, with both objects on the stack.
     */
    private void keepLockIfNextIsSame(Gap gap, Block block, int modes) {
        Block around = Objects.requireNonNull(block.parent);
        int held = out.spareLocal(block);
        LabelNode other = new LabelNode();
        out.add(new VarInsnNode(ASTORE, held));
        for (int index : gap.instructions()) {
            out.beginPiece(index, around, modes);
            out.addOriginal(index, modes);
        }
        out.beginPiece(gap.entry(), around, modes);
        out.add(new InsnNode(DUP), new VarInsnNode(ALOAD, held), new JumpInsnNode(IF_ACMPNE, other));
        out.add(new InsnNode(POP), new JumpInsnNode(GOTO, out.label(gap.entry() + 1, modes)), other);
        out.addFrame(gap.entry(), block, modes, true);
        out.add(new VarInsnNode(ALOAD, held));
    }
}
