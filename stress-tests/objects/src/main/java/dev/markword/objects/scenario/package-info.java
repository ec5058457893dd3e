/** The calls that are made on an object, and the two ways to come by them. It has no thread and no reflection in it. */
@NullMarked
package dev.markword.objects.scenario;

import org.jspecify.annotations.NullMarked;
