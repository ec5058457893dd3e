package dev.markword.cli.locks;

import java.util.concurrent.locks.Lock;

/** A mistake that a lock can be built with. */
interface Fault {
    String name();

    /** The test that is meant to find it, as its last two name parts. Others may find it too. */
    String foundBy();

    Lock build();
}
