/**
 * Adds calls of the hooks to bytecode, the JDK's included, as a Java agent. Not API. {@link
 * dev.markword.explorer.rewriting.JdkTable} says which methods get which, and each call has a {@link
 * dev.markword.explorer.rewriting.Site}.
 */
@NullMarked
package dev.markword.explorer.rewriting;

import org.jspecify.annotations.NullMarked;
