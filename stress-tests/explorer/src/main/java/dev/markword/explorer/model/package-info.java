/** The memory model, with no thread or bytecode in it. Not API. {@link dev.markword.explorer.model.Memory} has the rules. */
@NullMarked
package dev.markword.explorer.model;

import org.jspecify.annotations.NullMarked;
