/*
 * Memory with store buffers, as on x86-64. The including model defines CPUS and CELLS.
 *
 * A plain or release store joins its processor's buffer, and reaches memory at any later time, in order. A load sees the
 * processor's own newest buffered store, or else memory. A volatile store and a CAS drain the buffer first.
 */
#define DEPTH 6 /* a store waits while its buffer is full */

typedef View { byte buffered[CELLS]; byte newest[CELLS] }

byte memory[CELLS];
View view[CPUS];
chan buffer[CPUS] = [DEPTH] of { byte, byte };
hidden byte flushedCell, flushedValue; /* not part of the state, so flushOne and drain must run inside a d_step */

/* These speak for the processor `me`. */
#define load(cell) (view[me].buffered[cell] > 0 -> view[me].newest[cell] : memory[cell])

inline flushOne(cpu) {
    buffer[cpu] ? flushedCell, flushedValue;
    memory[flushedCell] = flushedValue;
    view[cpu].buffered[flushedCell]--;
    if
    :: view[cpu].buffered[flushedCell] == 0 -> view[cpu].newest[flushedCell] = 0 /* fewer states */
    :: else
    fi
}

inline drain(cpu) {
    do
    :: len(buffer[cpu]) > 0 -> flushOne(cpu)
    :: else -> break
    od;
    skip
}

inline storeRelease(cell, value) {
    d_step { buffer[me] ! cell, value; view[me].newest[cell] = value; view[me].buffered[cell]++ }
}

inline storeVolatile(cell, value) {
    d_step { drain(me); memory[cell] = value }
}

/* Leaves its result in the caller's `won`. */
inline cas(cell, expected, value) {
    d_step {
        drain(me);
        if
        :: memory[cell] == (expected) -> memory[cell] = value; won = true
        :: else -> won = false
        fi
    }
}

proctype flusher(byte cpu) {
end:
    do
    :: d_step { flushOne(cpu) }
    od
}
