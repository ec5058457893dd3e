package dev.markword.explorer.progress;

/**
 * One turn of a loop, as its back edge reports it.
 *
 * @param waiting how many turns in this frame have left the locals that decide the loop's end as they were, or 0 if this
 *     turn has changed them
 * @param carriesOthers whether the loop takes other locals from one turn to the next
 * @param comparedOthers whether its exit tests compared other numbers than in the turn before
 */
public record Turn(int waiting, boolean carriesOthers, boolean comparedOthers) {}
