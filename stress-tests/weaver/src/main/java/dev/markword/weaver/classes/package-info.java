/** What the agent knows about classes: which are included, what it did to them, and which of the JDK's it can trust. */
@NullMarked
package dev.markword.weaver.classes;

import org.jspecify.annotations.NullMarked;
