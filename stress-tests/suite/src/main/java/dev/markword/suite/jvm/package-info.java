/** The JVM's own locks, and what its compilers may do to them. */
@NullMarked
package dev.markword.suite.jvm;

import org.jspecify.annotations.NullMarked;
