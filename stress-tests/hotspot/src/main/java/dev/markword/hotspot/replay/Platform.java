package dev.markword.hotspot.replay;

import dev.markword.hotspot.word.WordLayout;
import java.io.Serializable;

/**
 * Where a trace was taken.
 *
 * @param canBias whether it has biased locking at all, whatever the scenario has set
 */
public record Platform(String name, WordLayout layout, boolean canBias) implements Serializable {}
