/** Runs other programs: Spin, its verifiers, and JVMs with a changed engine. */
@NullMarked
package dev.markword.models.process;

import org.jspecify.annotations.NullMarked;
