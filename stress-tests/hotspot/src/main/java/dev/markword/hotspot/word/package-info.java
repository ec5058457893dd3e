/** The layouts of HotSpot's mark word, and the fields that each gives to a word. */
@NullMarked
package dev.markword.hotspot.word;

import org.jspecify.annotations.NullMarked;
