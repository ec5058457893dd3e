/** What an inflated lock points to. Not API. {@link dev.markword.internal.monitor.Monitor} has the overview. */
@NullMarked
package dev.markword.internal.monitor;

import org.jspecify.annotations.NullMarked;
