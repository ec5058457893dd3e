package dev.markword.objects.check;

import java.io.Serializable;

/**
 * How far a check has come, so that another JVM can go on from there.
 *
 * @param next the number of the next scenario
 * @param beyond how many scenarios have been tried since the last whole stage
 * @param exhausted of how many no execution is left, within the explorer's bounds
 * @param words all that as a phrase
 */
public record Covered(long next, long scenarios, long beyond, long exhausted, String words) implements Serializable {
    public static final Covered NOTHING = new Covered(0, 0, 0, 0, "");
}
