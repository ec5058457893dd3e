/**
 * The contract of a {@code Function<String, Lock>}: equal keys exclude each other. Different keys may share a lock, so
 * no test expects to get one key while another is held.
 */
@NullMarked
package dev.markword.suite.contract.keyed;

import org.jspecify.annotations.NullMarked;
