package dev.markword.benchmarks.report;

/**
 * What one {@link ApplicationJvm} measured, in nanoseconds.
 *
 * @param cpu the CPU time of all its threads, the compilers' too
 */
record ApplicationRun(long result, long wall, long cpu) {}
