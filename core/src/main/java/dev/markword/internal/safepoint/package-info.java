/**
 * Stops threads as far as a library can. Not API. {@link dev.markword.internal.safepoint.Safepoint} has the overview.
 */
@NullMarked
package dev.markword.internal.safepoint;

import org.jspecify.annotations.NullMarked;
