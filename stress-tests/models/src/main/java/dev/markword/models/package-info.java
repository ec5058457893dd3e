/** The commands behind {@code make model}, {@code make mutants} and {@code make soak}. Not API. */
@NullMarked
package dev.markword.models;

import org.jspecify.annotations.NullMarked;
