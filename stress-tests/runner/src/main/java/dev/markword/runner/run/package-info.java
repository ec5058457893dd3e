/** Runs any jcstress suite within a budget. {@link dev.markword.runner.run.StressRun} is the way in. Data flows one way: catalogue, plan, fork, results, reports. */
@NullMarked
package dev.markword.runner.run;

import org.jspecify.annotations.NullMarked;
