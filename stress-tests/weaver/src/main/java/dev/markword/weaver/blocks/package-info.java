/** Rewrites the {@code monitorenter} and {@code monitorexit} instructions of one method. */
@NullMarked
package dev.markword.weaver.blocks;

import org.jspecify.annotations.NullMarked;
