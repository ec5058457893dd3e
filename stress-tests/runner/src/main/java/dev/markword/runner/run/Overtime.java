package dev.markword.runner.run;

import dev.markword.runner.input.Durations;
import java.time.Duration;
import java.util.Map;

/**
 * For how long a run may go on past its budget while a test lacks what a pass needs. That depends on the host and not on the
 * run, so it comes from the environment.
 */
final class Overtime {
    private static final String VARIABLE = "MARKWORD_OVERTIME";

    private Overtime() {}

    static Duration of(Map<String, String> environment) {
        String typed = environment.getOrDefault(VARIABLE, "");
        return typed.isBlank() ? Duration.ZERO : Durations.parse(VARIABLE, typed);
    }
}
