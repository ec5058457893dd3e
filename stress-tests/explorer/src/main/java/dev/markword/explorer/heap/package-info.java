/**
 * Ties the JVM's heap to the model's locations. Not API. A location is an object and an offset, so it is the same
 * whether bytecode, a {@code VarHandle} or an {@code Unsafe} reaches it. Between two steps the heap holds the latest
 * write of every location, which is what code that is not explored sees.
 */
@NullMarked
package dev.markword.explorer.heap;

import org.jspecify.annotations.NullMarked;
