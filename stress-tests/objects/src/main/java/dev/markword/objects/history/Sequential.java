package dev.markword.objects.history;

import dev.markword.objects.scenario.Scenario;
import java.util.List;

/** The object as one thread sees it, which says what is right. */
public interface Sequential {
    /**
     * Makes the calls of a scenario one at a time on a new object, until one blocks. A hand-over does nothing.
     *
     * @param race the indices of the racing calls, in the order to make them
     */
    History run(Scenario scenario, List<Integer> race);
}
