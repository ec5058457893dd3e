/*
 * The monitor's heir protocol. Each inline follows the method of the same name in Monitor, one shared access at a time.
 * All those accesses are volatile, so there are no store buffers.
 *
 * THREADS threads each enter once. Any of them may be impatient, and then gives up at any park, as on a timeout or an
 * interrupt. A park never returns spuriously, since that would hide a lost wake-up. Any unlock may lack headroom, and
 * may then overflow the stack, after which its thread unlocks again.
 *
 * With SATURATED, an exit may ask a patient heir to recheck. A timed park ends only when nothing else can move, which is
 * the latest that it can. The exit's plain store is as late as any interleaving makes it, so it needs no buffer.
 *
 * Checked: mutual exclusion, that no thread stays parked, and that no section runs under a passing hold.
 *
 * The queue is a set from which an exit picks any waiter, which covers every policy but the fair one. Left out: the
 * queue's links, wait sets and deflation.
 *
 * Each name in an #ifdef plants a fault.
 */
#ifndef THREADS
#define THREADS 3
#endif

#define NOBODY 255

#define FREE 0
#define HELD 1
#define ALERTED 2
#define PASSING 3

byte locked;
byte queued;
byte heir = NOBODY;
bool live[THREADS]; /* pushed, and not yet gone */
bool permit[THREADS];
bool impatient[THREADS];
bool rechecks[THREADS];
byte holders;

inline tryAcquire() {
    d_step { won = (locked == FREE); locked = (won -> HELD : locked) }
}

/* The method's loop ends on one CAS, or on a load that finds the alert given. */
inline tryAcquireOrAlert(state) {
#ifdef NO_ALERT
    tryAcquire()
#else
    d_step { won = (locked == FREE); locked = (won -> state : (locked == HELD -> ALERTED : locked)) }
#endif
}

inline tryFree() {
    d_step { won = (locked == HELD); locked = (won -> FREE : locked) }
}

/* Picks any live waiter. It may be gone by the time it is named. */
inline next() {
    atomic {
        for (t : 0 .. THREADS - 1) {
            if
            :: live[t] -> chosen = t
            :: !live[t] || chosen != NOBODY
            fi
        };
        t = 0
    }
}

inline askToRecheck() {
    if
    :: rechecks[chosen] = false
#ifdef SATURATED
    :: rechecks[chosen] = !impatient[chosen]
#endif
    fi
}

inline wake() {
    if
    :: live[chosen] -> permit[chosen] = true; break
    :: else ->
#ifndef GONE_HEIR_KEPT
        d_step { heir = (heir == chosen -> NOBODY : heir) }
#else
        break
#endif
    fi
}

/* Sets `won` if there are waiters and no heir. */
inline needsHeir() {
    won = (queued > 0);
    won = (won && heir == NOBODY)
}

inline exit() {
    do
    ::  chosen = NOBODY;
        needsHeir();
        if
        :: won -> next()
        :: else
        fi;
        if
        :: chosen != NOBODY -> askToRecheck(); heir = chosen; locked = FREE; wake()
        :: else -> locked = FREE
        fi;
#ifdef NO_RECHECK_ON_EXIT
        break;
#endif
        needsHeir();
        if
        :: won -> tryAcquireOrAlert(PASSING)
        :: else
        fi;
        if
        :: won
        :: else -> break
        fi
    od;
    chosen = NOBODY
}

/* Leaves `won` unset if the stack overflows. */
inline exitWakingFirst() {
    do
    ::  locked = HELD;
        next();
        if
        :: chosen != NOBODY -> permit[chosen] = true; chosen = NOBODY
        :: chosen == NOBODY
        :: d_step { chosen = NOBODY; won = false }; break
        fi;
        tryFree();
        if
        :: won -> break
        :: else
        fi
    od
}

inline release() {
    do
    ::  heir != NOBODY && rechecks[heir] -> locked = FREE; break
    ::  else ->
        needsHeir();
        if
        :: won -> won = false
        :: else -> tryFree()
        fi;
        if
        :: won -> break
        :: !won -> exit(); break
        :: !won ->
            exitWakingFirst();
            if
            :: won -> break
            :: else
            fi
        fi
    od
}

inline leaveQueue() {
    queued--;
    live[_pid] = false
}

inline cancel() {
    leaveQueue();
    d_step { won = (heir == _pid); heir = (won -> NOBODY : heir) };
#ifndef ONLY_HEIR_PASSES_ON
    needsHeir();
#endif
#ifdef WAKEUP_NOT_PASSED_ON
    won = false;
#endif
    if
    :: won ->
        tryAcquireOrAlert(PASSING);
        if
        :: won -> exit()
        :: else
        fi
    :: else
    fi
}

inline acquireQueued() {
    do
    ::  tryAcquireOrAlert(HELD);
        if
        :: won -> break
        :: !won && heir == _pid -> timed = rechecks[_pid]; heir = NOBODY
#ifdef NO_RETRY_AFTER_RESIGNING
            ; d_step { permit[_pid] -> permit[_pid] = false }
#endif
        :: else ->
            if
            :: d_step { permit[_pid] -> permit[_pid] = false }
#ifndef NO_TIMED_RECHECK
            :: timed && timeout
#endif
            :: impatient[_pid] -> cancel(); goto done
            fi
        fi
    od;
    leaveQueue();
    if
    :: heir == _pid -> heir = NOBODY
    :: else
    fi
}

active [THREADS] proctype thread() {
    bool won, timed;
    byte t, chosen = NOBODY;
    if
    :: impatient[_pid] = true
    :: skip
    fi;
    tryAcquire();
    if
    :: won
    :: else -> live[_pid] = true; queued++; acquireQueued()
    fi;
    d_step { holders++; assert(holders == 1 && locked != PASSING) };
    holders--;
    release();
done:
    skip
}
