/** What a user asks of a run, and the command that asks it again. */
@NullMarked
package dev.markword.runner.request;

import org.jspecify.annotations.NullMarked;
