package dev.markword.specimens;

/** A mistake that a lock of any kind can be built with. */
interface Fault {
    String name();

    /** The test that is meant to find it, by its name below the package of the contracts. Others may find it too. */
    String foundBy();

    Object build();
}
