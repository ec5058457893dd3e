/**
 * Runs the threads of an execution one at a time, and models every way in which one waits for another. Not API. No
 * thread ever blocks for real but to wait for its turn, so a deadlock is an exact finding, and time is virtual.
 */
@NullMarked
package dev.markword.explorer.blocking;

import org.jspecify.annotations.NullMarked;
