/** The class that the user named: what it offers, and how a call reaches it. */
@NullMarked
package dev.markword.objects.subject;

import org.jspecify.annotations.NullMarked;
