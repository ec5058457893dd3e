package dev.markword.weaver.underagent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.LockState;
import org.example.woven.Blocks;
import org.example.woven.Kinds;
import org.junit.jupiter.api.Test;

/** Blocks that are merged, and the cases that look alike but must not be. */
class MergingIT {
    @Test
    void adjacentBlocksOnOneObjectAreMerged() throws Exception {
        Object object = new Kinds.Plain();
        assertThat(Blocks.adjacent(object, object)).isEqualTo(LockState.INFLATED);
        Threads.assertFree(object);
    }

    @Test
    void otherBlocksAreNot() throws Exception {
        Object object = new Kinds.Plain();
        assertThat(Blocks.adjacent(object, new Kinds.Plain())).isEqualTo(LockState.NEUTRAL);
        assertThat(Blocks.adjacent(object, new Object())).isEqualTo(LockState.NEUTRAL);
        assertThat(Blocks.apart(
                        object, () -> assertThat(Thread.holdsLock(object)).isFalse()))
                .isEqualTo(LockState.THIN);
    }
}
