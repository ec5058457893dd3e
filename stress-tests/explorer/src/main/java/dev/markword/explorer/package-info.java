/**
 * Runs unchanged jcstress tests under the memory model. {@link dev.markword.explorer.Explorer} is the way in.
 *
 * <p>{@code rewriting} adds hooks to the bytecode, and {@code bridge} takes them to an {@code execution}. That answers
 * them from the {@code model}, which {@code heap} ties to real objects, and from {@code blocking}, which runs one thread
 * at a time. The {@code search} makes the decisions, and {@code witness} tells what happened.
 */
@NullMarked
package dev.markword.explorer;

import org.jspecify.annotations.NullMarked;
