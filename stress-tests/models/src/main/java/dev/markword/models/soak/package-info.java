/** {@code make soak}: minutes of mixed load on thousands of locks. {@link dev.markword.models.soak.Soak} runs it. */
@NullMarked
package dev.markword.models.soak;

import org.jspecify.annotations.NullMarked;
