package dev.markword.contracts.subject;

import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** A service that supplies new locks to the contract when the user has named no class. */
public interface DefaultLocks extends Supplier<Lock> {}
