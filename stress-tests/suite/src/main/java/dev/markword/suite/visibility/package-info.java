/** What one holder wrote, the next one sees. */
@NullMarked
package dev.markword.suite.visibility;

import org.jspecify.annotations.NullMarked;
