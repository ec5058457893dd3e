/**
 * What rewritten code calls. These classes go on the boot class path, where the JDK's own classes can see them, so they
 * use nothing else of the explorer. Not API.
 */
@NullMarked
package dev.markword.explorer.bridge;

import org.jspecify.annotations.NullMarked;
