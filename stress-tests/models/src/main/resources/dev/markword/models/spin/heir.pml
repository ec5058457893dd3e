/*
 * The monitor's heir protocol. Each inline follows the method of the same name in Monitor, one shared access at a time.
 * All those accesses are volatile, so there are no store buffers.
 *
 * THREADS threads each enter once. Any of them may be impatient, and then gives up at any park, as on a timeout or an
 * interrupt. A park never returns spuriously, since that would hide a lost wake-up.
 *
 * Checked: mutual exclusion, and that no thread stays parked.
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

bool locked;
byte queued;
byte heir = NOBODY;
bool live[THREADS]; /* pushed, and not yet gone */
bool permit[THREADS];
byte holders;

inline tryAcquire() {
    d_step { won = !locked; locked = true }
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
        :: chosen != NOBODY -> heir = chosen; locked = false; wake()
        :: else -> locked = false
        fi;
#ifdef NO_RECHECK_ON_EXIT
        break;
#endif
        needsHeir();
        if
        :: won -> tryAcquire()
        :: else
        fi;
        if
        :: won
        :: else -> break
        fi
    od;
    chosen = NOBODY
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
        tryAcquire();
        if
        :: won -> exit()
        :: else
        fi
    :: else
    fi
}

inline acquireQueued() {
    do
    ::  tryAcquire();
        if
        :: won -> break
        :: !won && heir == _pid -> heir = NOBODY
#ifdef NO_RETRY_AFTER_RESIGNING
            ; d_step { permit[_pid] -> permit[_pid] = false }
#endif
        :: else ->
            if
            :: d_step { permit[_pid] -> permit[_pid] = false }
            :: impatient -> cancel(); goto done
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
    bool won, impatient;
    byte t, chosen = NOBODY;
    if
    :: impatient = true
    :: skip
    fi;
    tryAcquire();
    if
    :: won
    :: else -> live[_pid] = true; queued++; acquireQueued()
    fi;
    d_step { holders++; assert(holders == 1) };
    holders--;
    exit();
done:
    skip
}
