package dev.markword.hotspot.replay;

import dev.markword.LockStatistics;
import dev.markword.hotspot.scenario.Scenario;

/** A random scenario's trace, with the engine's own counts of what it did. */
public record EngineCounts(Trace trace, LockStatistics statistics) {
    public static EngineCounts ofSeed(long seed) {
        Scenario scenario = RandomScenario.withoutBlocking(seed);
        EngineSubject engine = new EngineSubject(scenario.settings());
        return new EngineCounts(
                Director.replay(scenario, engine), engine.lockClass().statistics());
    }
}
