/** Rewrites one class file. Nothing here may load a class of the application: it would not be rewritten. */
@NullMarked
package dev.markword.weaver.rewrite;

import org.jspecify.annotations.NullMarked;
