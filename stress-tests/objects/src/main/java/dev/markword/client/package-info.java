/** The code that touches a concurrent object and its elements. It is explored, as the rest of the kit is not. */
@NullMarked
package dev.markword.client;

import org.jspecify.annotations.NullMarked;
