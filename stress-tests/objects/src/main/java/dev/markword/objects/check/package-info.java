/** Tries one scenario after another, under the memory model or on the hardware, and shrinks one that fails. */
@NullMarked
package dev.markword.objects.check;

import org.jspecify.annotations.NullMarked;
