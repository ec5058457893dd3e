package dev.markword.weaver.blocks;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;

import dev.markword.weaver.runtime.Hook;
import java.util.Objects;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Writes each block once. It always takes a monitor of the JVM: the object's, or that of a new object if the engine
 * has the lock.
 *
 * <pre>
 * lock = lockOf(object);
 * synchronized (enterOrPass(object, lock)) { BODY }
 * exit(object, lock);
 * </pre>
 */
final class SharedBlocks {
    private static final int EVERY_DEPTH = -1;

    private SharedBlocks() {}

    static Output write(InstructionListing listing, Nesting nesting, Dialect dialect) {
        Output out = new Output(listing, nesting, true);
        for (int index = 0; index < listing.size(); index++) {
            Block block = nesting.blockAt(index);
            if (block == null) {
                continue;
            }
            out.begin(index, block, EVERY_DEPTH);
            switch (listing.opcodeAt(index)) {
                case MONITORENTER -> enter(out, nesting.liveBlockAt(index + 1), dialect);
                case MONITOREXIT -> exit(out, index, block, dialect);
                default -> out.addOriginal(index, EVERY_DEPTH);
            }
        }
        return out;
    }

    private static void enter(Output out, Block block, Dialect dialect) {
        out.add(new InsnNode(DUP), dialect.lockOf(), new InsnNode(DUP), new VarInsnNode(ASTORE, out.lockLocal(block)));
        out.add(Hook.ENTER_OR_PASS.call(), new InsnNode(DUP), new VarInsnNode(ASTORE, out.spareLocal(block)));
        out.add(new InsnNode(MONITORENTER));
    }

    private static void exit(Output out, int index, Block block, Dialect dialect) {
        out.add(new VarInsnNode(ALOAD, out.spareLocal(block)), new InsnNode(MONITOREXIT));
        out.beginPiece(index, Objects.requireNonNull(block.parent), EVERY_DEPTH);
        out.add(new VarInsnNode(ALOAD, out.lockLocal(block)), dialect.exit());
    }
}
