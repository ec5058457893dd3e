/** Makes the locks that the contracts run on, from the class that the user named, and finds out what they offer. */
@NullMarked
package dev.markword.contracts.subject;

import org.jspecify.annotations.NullMarked;
