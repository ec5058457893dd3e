/** What rewritten code calls. {@link dev.markword.weaver.runtime.Hook} lists the ways in. */
@NullMarked
package dev.markword.weaver.runtime;

import org.jspecify.annotations.NullMarked;
