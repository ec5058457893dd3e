/**
 * What a jcstress test may tell the runner beyond jcstress's own annotations. All of it is optional: a suite that has
 * never heard of this package runs unchanged. The question that a test asks is jcstress's {@code @Description}.
 */
@NullMarked
package dev.markword.runner.api;

import org.jspecify.annotations.NullMarked;
