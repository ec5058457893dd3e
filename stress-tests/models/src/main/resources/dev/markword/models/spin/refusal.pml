/*
 * The fence after the exit from a saturated monitor (ExitFence), on store buffers.
 *
 * The owner frees the monitor by a plain store, and then looks for work. Two posters each leave work and try the monitor.
 *
 * Checked: the owner sees the work of every poster that was refused.
 *
 * Each name in an #ifdef plants a fault.
 */
#define OWNER 0
#define CPUS 3

#define HELD 0
#define WORK(poster) (poster)
#define REQUESTED 3
#define IN_FORCE 4
#define CELLS 5

#include "tso.pml"

bool seen[CPUS], refused[CPUS];
byte finished;

proctype owner(byte me) {
    storeRelease(HELD, false);
#ifndef NO_FENCE
    if
    :: load(REQUESTED) -> d_step { drain(me) }
    :: else
    fi;
#endif
    seen[1] = load(WORK(1));
    seen[2] = load(WORK(2));
    finished++
}

proctype poster(byte me) {
    storeVolatile(WORK(me), true);
    if
#ifdef REQUEST_IS_ENOUGH
    :: !load(REQUESTED) ->
#else
    :: !load(IN_FORCE) ->
#endif
        storeVolatile(REQUESTED, true);
#ifndef NO_BARRIER
        d_step { drain(OWNER) };
#endif
        storeVolatile(IN_FORCE, true)
    :: else
    fi;
    refused[me] = load(HELD);
    finished++
}

init {
    atomic {
        memory[HELD] = true;
        run flusher(OWNER);
        run owner(OWNER); run poster(1); run poster(2)
    };
    finished == CPUS;
    assert((seen[1] || !refused[1]) && (seen[2] || !refused[2]))
}
