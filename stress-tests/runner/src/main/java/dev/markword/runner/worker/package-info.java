/**
 * The code that runs in the JVM under test, and the messages that it exchanges with the runner. Tests and users' locks
 * are only ever loaded here: they may need a newer Java than the runner has, and they may take their JVM down.
 */
@NullMarked
package dev.markword.runner.worker;

import org.jspecify.annotations.NullMarked;
