/** Which tests exist and which are selected, read from jcstress's test lists without loading a test. */
@NullMarked
package dev.markword.runner.catalogue;

import org.jspecify.annotations.NullMarked;
