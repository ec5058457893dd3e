/**
 * Runs any jcstress suite within a budget. {@link dev.markword.runner.StressRun} is the way in. Data flows one way:
 * catalogue, plan, fork, results, reports.
 */
@NullMarked
package dev.markword.runner;

import org.jspecify.annotations.NullMarked;
