/**
 * HotSpot's mark-word locking as a library. A {@link dev.markword.MarkWordLock} is the lock, its
 * {@link dev.markword.LockClass} holds the settings and the revocation count, and a {@link dev.markword.MarkWord} shows
 * what state it is in.
 */
@NullMarked
package dev.markword;

import org.jspecify.annotations.NullMarked;
