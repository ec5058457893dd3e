package dev.markword.objects.subject;

import dev.markword.objects.scenario.Repertoire;
import java.io.Serializable;
import java.util.List;

/**
 * What a {@link Probe} has found out about a class, for the JVMs that check it.
 *
 * @param type the name of the class or interface whose methods are called
 * @param likeType the same for the sequential object
 * @param home the package of the object's own class
 * @param leftOut a line for each method that is not called, with the reason
 * @param unsteady how it shows that it is not deterministic, or empty
 */
public record Profile(
        String type,
        String likeType,
        String home,
        Form keys,
        Form values,
        Repertoire repertoire,
        List<String> leftOut,
        String unsteady)
        implements Serializable {}
