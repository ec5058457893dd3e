/** {@code make bench}: runs the benchmarks and turns their scores into tables of ratios and a chart. */
@NullMarked
package dev.markword.benchmarks.report;

import org.jspecify.annotations.NullMarked;
