/** Judges what the calls of a scenario returned. It has no thread in it. */
@NullMarked
package dev.markword.objects.history;

import org.jspecify.annotations.NullMarked;
