/** Numbers and foreign text, as every output prints them. */
@NullMarked
package dev.markword.results.text;

import org.jspecify.annotations.NullMarked;
