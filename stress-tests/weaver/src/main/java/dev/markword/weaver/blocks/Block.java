package dev.markword.weaver.blocks;

import org.jspecify.annotations.Nullable;

/** A {@code synchronized} block, or the method around all of them. Blocks are compared by identity. */
final class Block {
    final @Nullable Block parent;

    /** The number of monitors that are held inside it. */
    final int depth;

    /** The index of its {@code monitorenter}. */
    final int entry;

    /** The local that holds its object, or -1. */
    final int local;

    private Block(@Nullable Block parent, int depth, int entry, int local) {
        this.parent = parent;
        this.depth = depth;
        this.entry = entry;
        this.local = local;
    }

    static Block method() {
        return new Block(null, 0, -1, -1);
    }

    Block nested(int entry, int local) {
        return new Block(this, depth + 1, entry, local);
    }

    /** A block is within itself. */
    boolean isWithin(Block outer) {
        return this == outer || (parent != null && parent.isWithin(outer));
    }

    /** Whether this block or one around it keeps its object in that local. */
    boolean uses(int variable) {
        return local == variable || (parent != null && parent.uses(variable));
    }
}
