/** A failure as a person reads it, and as a jcstress test. */
@NullMarked
package dev.markword.objects.report;

import org.jspecify.annotations.NullMarked;
