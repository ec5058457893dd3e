package dev.markword.runner.ledger;

import java.util.List;

/**
 * The kind of JVM that a slice ran in.
 *
 * @param flags those of the mode
 * @param deep whether jcstress forked it
 */
public record Setting(String mode, List<String> flags, boolean deep) {}
