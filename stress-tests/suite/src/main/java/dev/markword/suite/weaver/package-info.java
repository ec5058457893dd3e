/** Plain {@code synchronized} code under the agent. The {@code Woven} classes are included; the tests are not. */
@NullMarked
package dev.markword.suite.weaver;

import org.jspecify.annotations.NullMarked;
