/**
 * One execution of a program: answers the hooks of its code from the model, the scheduler and a strategy. Not API.
 */
@NullMarked
package dev.markword.explorer.execution;

import org.jspecify.annotations.NullMarked;
