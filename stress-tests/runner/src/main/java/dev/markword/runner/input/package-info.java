/** What users type, and the one-line refusal that they get when it cannot be used. */
@NullMarked
package dev.markword.runner.input;

import org.jspecify.annotations.NullMarked;
