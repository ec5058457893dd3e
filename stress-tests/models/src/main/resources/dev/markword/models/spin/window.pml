/*
 * Windows, on store buffers: the two places where an owner writes the word with a plain store. Each inline follows the
 * engine's method of the same name, one shared access at a time.
 *
 * An owner takes one lock ROUNDS times, and a rival once. With WORDS the lock is biased to the owner, who counts its
 * hold in the word (WordHolds), and the rival may first run up to two bulk rebiases, which wrap a one-bit epoch. With
 * THIN the lock is neutral, the owner's exit may be a store (ThinExitByStore), and the rival inflates the lock.
 *
 * Checked: mutual exclusion, that a holder sees the last holder's write, and that no thread is stuck, as a rival would be
 * whose inflation was overwritten.
 *
 * Left out: reentry, the bulk revoke, and the monitor, which here only hands the lock to the rival.
 *
 * FENCED is the fenced mode. Each other name in an #ifdef plants a fault.
 */
#define ROUNDS 3
#define OWNER 0
#define RIVAL 1
#define CPUS 2

#define WORD 0
#define PROTOTYPE 1
#define DATA 2
#define LATCH 3
#define WINDOW 4
#define PERMIT 5
#define QUIESCENT 6
#define EXITS_BY_STORE 7
#define CELLS 8

#include "tso.pml"

#define NEUTRAL 0
#define THIN_WORD(t) (1 + (t))
#define INFLATED 3
#define BIASED 16
#define HOLD 2 /* the bit below is the epoch */
#define isBiased(w) (((w) & BIASED) != 0)
#define isHeld(w) (isBiased(w) && ((w) & HOLD) != 0)
#ifdef STALE_HOLD_IS_FREE
#define isValid(w, prototype) (((w) & ~HOLD) == (prototype))
#else
#define isValid(w, prototype) (isHeld(w) || (w) == (prototype))
#endif

byte holders, updates;

/* Only the owner is ever asked for an answer. */
inline acquire() {
    d_step { drain(me); memory[QUIESCENT] = (me == OWNER || memory[QUIESCENT]) };
    d_step { memory[LATCH] == 0 -> memory[LATCH] = 1 };
    memory[QUIESCENT] = (me == RIVAL && memory[QUIESCENT])
}

inline release() {
    storeRelease(LATCH, 0)
}

inline openWindow() {
#ifdef FENCED
    storeVolatile(WINDOW, true)
#else
    storeRelease(WINDOW, true)
#endif
}

inline awaitStable() {
    storeVolatile(PERMIT, false);
#if !defined(FENCED) && !defined(NO_BARRIER)
    if
    :: load(QUIESCENT)
    :: d_step { drain(OWNER) }
    fi;
#endif
#ifndef NO_WAIT_FOR_WINDOW
    !load(WINDOW) || load(QUIESCENT)
#else
    skip
#endif
}

inline section() {
    atomic { holders++; assert(holders == 1); assert(load(DATA) == updates) };
    atomic { storeRelease(DATA, updates + 1); updates++ };
    holders--
}

/* WordHolds.add. Sets `won` if it has changed the word from `from` to `to`, each beside the prototype. */
inline add(from, to) {
    openWindow();
    won = load(PERMIT);
    prototype = load(PROTOTYPE);
    won = (won && load(WORD) == (prototype | from));
    if
    :: won -> storeRelease(WORD, prototype | to)
    :: else
    fi;
    storeRelease(WINDOW, false)
}

inline claim() {
    acquire();
    d_step { prototype = load(PROTOTYPE); word = load(WORD); won = false };
    if
    :: isBiased(word) -> cas(WORD, word, prototype)
    :: else
    fi;
    if
    :: won -> storeRelease(PERMIT, true); storeRelease(WORD, prototype | HOLD)
    :: else
    fi;
    release()
}

inline addSlow() {
    acquire();
    d_step { prototype = load(PROTOTYPE); won = isHeld(load(WORD)) };
    if
    :: won -> storeRelease(PERMIT, true); storeRelease(WORD, prototype)
    :: else
    fi;
    release()
}

/* Sets `won` if it has released the lock. Without the permit, the owner may or may not have earned it again. */
inline tryStore() {
    if
    :: load(PERMIT) ->
        openWindow();
        won = load(PERMIT);
        won = (won && load(WORD) == THIN_WORD(OWNER));
        if
        :: won -> storeRelease(WORD, NEUTRAL)
        :: else
        fi;
        storeRelease(WINDOW, false)
    :: !load(PERMIT) -> acquire(); storeRelease(EXITS_BY_STORE, true); storeRelease(PERMIT, true); release(); won = false
    :: !load(PERMIT) -> won = false
    fi
}

inline exitThin() {
    cas(WORD, THIN_WORD(me), NEUTRAL);
    if
    :: won
    :: else -> assert(load(WORD) == INFLATED); storeVolatile(WORD, THIN_WORD(RIVAL))
    fi
}

proctype owner(byte me) {
    byte round, word, prototype;
    bool won;
    for (round : 1 .. ROUNDS) {
        won = false;
#ifdef WORDS
        add(0, HOLD);
        if
        :: won
        :: else -> claim()
        fi;
#endif
        do
        :: won -> break
        :: !won && load(WORD) == NEUTRAL -> cas(WORD, NEUTRAL, THIN_WORD(me))
        od;
        section();
#ifdef THIN
        tryStore();
#else
        add(HOLD, 0);
        if
        :: won
        :: else -> addSlow()
        fi;
#endif
        if
        :: won
        :: else -> exitThin()
        fi;
        d_step { word = 0; prototype = 0 } /* fewer states */
    }
}

inline revokeOne() {
    acquire();
    word = load(WORD);
    if
    :: isBiased(word) && isValid(word, load(PROTOTYPE)) ->
        awaitStable();
        word = load(WORD);
        if
        :: isHeld(word) -> cas(WORD, word, THIN_WORD(OWNER))
        :: else -> cas(WORD, word, NEUTRAL)
        fi
    :: else
    fi;
    release();
    won = false
}

/* Sets `won` once the monitor has been handed over. */
inline inflate() {
    acquire();
#ifndef HOLDER_NOT_STOPPED
    if
    :: load(EXITS_BY_STORE) -> awaitStable(); storeRelease(EXITS_BY_STORE, false)
    :: else
    fi;
#endif
    cas(WORD, THIN_WORD(OWNER), INFLATED);
    release();
    if
    :: won -> load(WORD) == THIN_WORD(RIVAL)
    :: else
    fi
}

proctype rival(byte me) {
    byte round, word;
    bool won;
#ifdef WORDS
    do
    :: round < 2 -> acquire(); awaitStable(); round++; storeVolatile(PROTOTYPE, BIASED | round % 2); release()
    :: break
    od;
#endif
    do
    :: won -> break
    :: else ->
        word = load(WORD);
        if
        :: word == THIN_WORD(OWNER) -> inflate()
        :: isBiased(word) && isValid(word, load(PROTOTYPE)) -> revokeOne()
        :: else -> cas(WORD, word, THIN_WORD(me))
        fi
    od;
    section();
    exitThin()
}

init {
    atomic {
#ifdef THIN
        memory[EXITS_BY_STORE] = true;
#else
        memory[WORD] = BIASED;
#endif
        memory[PROTOTYPE] = BIASED;
        memory[PERMIT] = true;
        run flusher(OWNER); run flusher(RIVAL);
        run owner(OWNER); run rival(RIVAL)
    }
}
