package dev.markword.runner.request;

import dev.markword.results.Method;
import dev.markword.runner.input.BadInputException;

/**
 * Whether and how a run explores.
 *
 * @param chosen whether the user named the method
 * @param replay the token of the one execution to repeat, or empty
 * @param weaken whether to try each ordering of the code under test in the next weaker mode
 * @param repair whether to look for stronger orderings that mend the failures
 */
public record ExploreSettings(Method method, boolean chosen, long seed, String replay, boolean weaken, boolean repair) {
    public ExploreSettings {
        if (repair && (weaken || !replay.isEmpty())) {
            throw new BadInputException(
                    "--repair searches the tests as they are written; leave out " + (weaken ? "--weaken" : "--replay"));
        }
        if (weaken && !replay.isEmpty()) {
            throw new BadInputException(
                    "--replay repeats one execution, with whatever it had weakened; leave out --weaken");
        }
    }

    public boolean replays() {
        return !replay.isEmpty();
    }
}
