/**
 * Watching locks and objects on the engine and on a real JVM. This package holds the two ways in which that can fail.
 */
@NullMarked
package dev.markword.hotspot;

import org.jspecify.annotations.NullMarked;
