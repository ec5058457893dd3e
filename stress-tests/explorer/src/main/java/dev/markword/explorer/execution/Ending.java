package dev.markword.explorer.execution;

import dev.markword.explorer.model.Race;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.witness.Happening;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one execution came out.
 *
 * @param races for each sighting of a race, its two accesses
 * @param obstacle why the execution shows nothing, if it does not
 * @param changedHeap it could not be rolled back, so later executions start from another state
 * @param trace empty unless it was asked for
 */
public record Ending(
        List<Sighting> sightings,
        Map<Sighting, Race> races,
        @Nullable String obstacle,
        Schedule schedule,
        Set<Bound> bounds,
        boolean changedHeap,
        List<Happening> trace) {
    /** Whether a timeout or a deadline may have passed only because the execution had so many steps. */
    public boolean wasRushed() {
        return bounds.contains(Bound.RUSHED_CLOCK);
    }
}
