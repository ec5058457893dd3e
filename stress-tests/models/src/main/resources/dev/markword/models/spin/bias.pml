/*
 * The bias handshake on store buffers. Each inline follows the engine's method of the same name, one shared access at a
 * time.
 *
 * Two threads each take one lock ROUNDS times. It starts biased to the first, or biasable. A third thread stands for
 * revocations of other locks of the class: it runs up to BULK bulk operations, each a rebias or a revoke.
 *
 * With OVERFLOW, the stack may overflow at any poll, and the owner then settles without a call.
 *
 * Checked: mutual exclusion, that a holder sees the last holder's write, that a held bias is valid, that no thread is
 * stuck, and that the lock ends up free.
 *
 * Left out: reentry, the hash, the roster (both threads are on it) and the monitor (a thread waits for a thin word to
 * change). A thread has one record for biased entry, and it serves only this lock. The epoch has one bit, so two bulk
 * rebiases wrap it.
 *
 * FENCED is the fenced mode. Each other name in an #ifdef plants a fault.
 */
#ifndef ROUNDS
#define ROUNDS 2
#endif
#ifndef BULK
#define BULK 0
#endif

#define LOCKERS 2
#define CPUS 3

#define WORD 0
#define PROTOTYPE 1
#define RECORD 2 /* lock.record: the owner plus one if it is a record for biased entry, else 0 */
#define DATA 3
#define BULK_LATCH 4
#define LATCH(t) (5 + (t))
#define HOLDS(t) (7 + (t))
#define PERMIT(t) (9 + (t))
#define QUIESCENT(t) (11 + (t))
#define REVOKED_AS_HELD(t) (14 + (t))
#define CELLS 16

#include "tso.pml"

#define NEUTRAL 0
#define THIN(t) (1 + (t))
#define BIASABLE 16
#define EPOCH 1
#define biasedWord(t, prototype) ((((t) + 1) << 2) | (prototype))
#define hasBiasPattern(w) (((w) & BIASABLE) != 0)
#define isThin(w) ((w) != NEUTRAL && !hasBiasPattern(w))
#define threadId(w) (((w) >> 2) & 3)
#define ownerOf(w) (threadId(w) - 1)
#define isValid(w, prototype) (threadId(w) != 0 && (w) == biasedWord(ownerOf(w), prototype))

/* The checker's own, outside the modelled memory. */
byte holders, updates;
bool ended[CPUS];

/* ---- Participant and Safepoint ---- */

inline acquire(latch) {
    if
    :: d_step { load(latch) == 0 -> cas(latch, 0, 1) }
    :: else -> won = false
    fi;
    if
    :: won
    :: else ->
        storeVolatile(QUIESCENT(me), true);
        d_step { memory[latch] == 0 -> memory[latch] = 1 };
        storeVolatile(QUIESCENT(me), false)
    fi
}

inline release(latch) {
    storeRelease(latch, 0)
}

inline armPoll(target) {
    if
    :: load(PERMIT(target)) -> storeVolatile(PERMIT(target), false)
    :: else
    fi
}

/* The wait for an answer can run out at any moment, so the barrier is always a choice. */
inline awaitAnswerOrBarrier(target) {
#ifdef FENCED
    skip
#else
    storeVolatile(QUIESCENT(me), true);
    if
    :: load(QUIESCENT(target)) || ended[target]
#ifdef NO_BARRIER
    :: d_step { drain(me) }
#else
    :: d_step { drain(target) }
#endif
    fi;
    storeVolatile(QUIESCENT(me), false)
#endif
}

/* ---- Revocation ---- */

inline markRevokedAsHeld(target) {
#ifdef OVERFLOW
    if
    :: won -> storeVolatile(REVOKED_AS_HELD(target), true)
    :: else
    fi
#else
    skip
#endif
}

inline revokeOne() {
    acquire(LATCH(ownerOf(word)));
    won = (load(WORD) == word);
    if
    :: won && isValid(word, load(PROTOTYPE)) ->
        armPoll(ownerOf(word));
        awaitAnswerOrBarrier(ownerOf(word));
        won = (load(RECORD) == threadId(word));
        if
        :: won && load(HOLDS(ownerOf(word))) > 0 -> cas(WORD, word, THIN(ownerOf(word))); markRevokedAsHeld(ownerOf(word))
        :: else -> cas(WORD, word, NEUTRAL)
        fi
    :: else
    fi;
    release(LATCH(ownerOf(word)))
}

/* Gives a bias that thread `t` holds the word `moved`, and then installs the prototype `next`. */
inline bulkOperation(moved, next) {
#ifndef HELD_BIAS_LEFT_BEHIND
    for (t : 0 .. LOCKERS - 1) {
        if
        :: load(HOLDS(t)) > 0 -> 
            cas(WORD, biasedWord(t, prototype), moved);
            won = (won && isThin(moved));
            markRevokedAsHeld(t)
        :: else
        fi
    };
#endif
    storeVolatile(PROTOTYPE, next)
}

proctype bulk(byte me) {
    byte round, t, prototype;
    bool won;
    do
    :: round < BULK && hasBiasPattern(memory[PROTOTYPE]) ->
        acquire(BULK_LATCH);
        for (t : 0 .. LOCKERS - 1) { acquire(LATCH(t)) };
        for (t : 0 .. LOCKERS - 1) { armPoll(t) };
        for (t : 0 .. LOCKERS - 1) { awaitAnswerOrBarrier(t) };
        prototype = load(PROTOTYPE);
        if
        :: bulkOperation(biasedWord(t, prototype ^ EPOCH), prototype ^ EPOCH)
        :: bulkOperation(THIN(t), NEUTRAL)
        fi;
        for (t : 0 .. LOCKERS - 1) { release(LATCH(t)) };
        release(BULK_LATCH);
        round++
    :: break
    od
}

/* ---- Biasing. An entry leaves its result in `held`. ---- */

inline publishHolds(count) {
#ifdef FENCED
    storeVolatile(HOLDS(me), count)
#else
    storeRelease(HOLDS(me), count)
#endif
}

/* The handler in `publish`. Sets `won` if the caller holds the lock. A thin word is never biased again, so the mark stays. */
inline settleWithoutACall() {
    storeVolatile(HOLDS(me), 0);
#ifndef NO_WAIT_FOR_REVOKER
    memory[LATCH(me)] == 0;
#endif
    won = load(REVOKED_AS_HELD(me));
    if
    :: won -> storeVolatile(HOLDS(me), 1)
    :: else
    fi
}

inline enter() {
    publishHolds(1);
#ifdef NO_POLL_ON_ENTRY
    held = true
#else
    if
    :: load(PERMIT(me)) -> held = true
    :: !load(PERMIT(me)) -> settleEntry()
#ifdef OVERFLOW
    :: settleWithoutACall(); held = won
#endif
    fi
#endif
}

inline settleEntry() {
    acquire(LATCH(me));
    word = load(WORD);
    if
    :: hasBiasPattern(word) && word == biasedWord(me, load(PROTOTYPE)) -> storeRelease(PERMIT(me), true); held = true
    :: else ->
        if
        :: load(WORD) == THIN(me) -> held = true
        :: else -> storeRelease(HOLDS(me), 0)
        fi
    fi;
    release(LATCH(me))
}

inline exit() {
    publishHolds(0);
#ifndef NO_POLL_ON_EXIT
    if
    :: load(PERMIT(me))
    :: !load(PERMIT(me)) -> settleExit()
#ifdef OVERFLOW
    ::  settleWithoutACall();
        if
        :: won -> exitThin()
        :: else
        fi
#endif
    fi
#endif
}

/* Sets `won` unless the bias is gone. */
inline exitSlow() {
    acquire(LATCH(me));
    won = hasBiasPattern(load(WORD));
    if
    :: won -> storeRelease(PERMIT(me), true); storeRelease(HOLDS(me), 0)
    :: else
    fi;
    release(LATCH(me))
}

inline settleExit() {
    acquire(LATCH(me));
    word = load(WORD);
    release(LATCH(me));
    if
    :: word == THIN(me) -> exitThin()
    :: else
    fi
}

inline excludeBulkOperations() {
    acquire(LATCH(me));
    do
    :: load(BULK_LATCH) == 0 -> break
    :: else ->
        release(LATCH(me));
        storeVolatile(QUIESCENT(me), true);
        memory[BULK_LATCH] == 0;
        storeVolatile(QUIESCENT(me), false);
        acquire(LATCH(me))
    od
}

inline enterSlow() {
    prototype = load(PROTOTYPE);
    if
    :: !hasBiasPattern(prototype) || (isValid(word, prototype) && ownerOf(word) != me) -> remove()
    :: else ->
#ifdef CLAIM_DURING_BULK
        claim()
#else
        excludeBulkOperations();
        claim();
        release(LATCH(me))
#endif
    fi
}

inline remove() {
    prototype = load(PROTOTYPE);
    if
    :: isValid(word, prototype) -> revokeOne()
    :: !isValid(word, prototype) && (threadId(word) == 0 || !hasBiasPattern(prototype)) -> cas(WORD, word, NEUTRAL)
    :: else ->
        excludeBulkOperations();
        if
        :: !isValid(word, load(PROTOTYPE)) -> cas(WORD, word, NEUTRAL)
        :: else
        fi;
        release(LATCH(me))
    fi
}

inline claim() {
    prototype = load(PROTOTYPE);
    word = load(WORD);
    if
    :: hasBiasPattern(prototype) && word == biasedWord(me, prototype) -> held = true
    :: hasBiasPattern(prototype) && hasBiasPattern(word) && !isValid(word, prototype) ->
        cas(WORD, word, biasedWord(me, prototype));
        held = won
    :: else
    fi;
    if
    :: held -> storeRelease(RECORD, me + 1); storeRelease(PERMIT(me), true); publishHolds(1)
    :: else
    fi
}

/* ---- ThinLocking and MarkWordLock ---- */

/* A thin entry has a record of its own kind, which revokers have no use for. */
inline enterThin() {
    cas(WORD, NEUTRAL, THIN(me));
    if
    :: won -> storeRelease(RECORD, 0); held = true
    :: else
    fi
}

inline exitThin() {
    cas(WORD, THIN(me), NEUTRAL);
    assert(won);
    storeRelease(HOLDS(me), 0)
}

inline lock() {
    won = (load(RECORD) == me + 1);
    if
    :: won && load(PERMIT(me)) -> enter()
    :: else
    fi;
    do
    :: held -> break
    :: else ->
        d_step { !isThin(load(WORD)) -> word = load(WORD); prototype = 0 };
        if
        :: hasBiasPattern(word) -> enterSlow()
        :: else -> enterThin()
        fi
    od
}

inline unlock() {
    d_step { won = (load(RECORD) == me + 1); held = false };
    if
    :: won && load(PERMIT(me)) -> exit()
    :: else ->
        if
        :: hasBiasPattern(load(WORD)) -> exitSlow()
        :: else -> won = false
        fi;
        if
        :: won
        :: else -> exitThin()
        fi
    fi
}

proctype locker(byte me) {
    byte round, word, prototype;
    bool won, held;
    for (round : 1 .. ROUNDS) {
        lock();
        atomic {
            holders++;
            assert(holders == 1);
            assert(load(DATA) == updates);
            word = 0; prototype = 0; won = false /* fewer states */
        };
        atomic { storeRelease(DATA, updates + 1); updates++ };
        d_step {
            assert(memory[WORD] == THIN(me) || memory[WORD] == biasedWord(me, memory[PROTOTYPE]) || memory[BULK_LATCH]);
            holders--
        };
        unlock()
    };
    atomic { skip; d_step { drain(me) }; ended[me] = true }
}

init {
    atomic {
        memory[PROTOTYPE] = BIASABLE;
        if
        :: memory[WORD] = biasedWord(0, BIASABLE); memory[RECORD] = 1; memory[PERMIT(0)] = true
        :: memory[WORD] = BIASABLE
        fi;
        run flusher(0); run flusher(1); run flusher(2);
        run locker(0); run locker(1); run bulk(2)
    };
    d_step { ended[0] && ended[1] -> assert(!isThin(memory[WORD])) }
}
