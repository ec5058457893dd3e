/** Runs a task in a fresh JVM, because what is observed depends on flags that are fixed at start-up. */
@NullMarked
package dev.markword.hotspot.jvm;

import org.jspecify.annotations.NullMarked;
