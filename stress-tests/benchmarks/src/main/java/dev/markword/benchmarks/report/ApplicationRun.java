package dev.markword.benchmarks.report;

/**
 * What one {@link ApplicationJvm} measured, in nanoseconds.
 *
 * @param first from the start of the process to its first result
 * @param firstCpu the CPU time of all its threads until then, the compilers' too
 */
record ApplicationRun(long result, long first, long firstCpu, long warm, long warmCpu) {}
