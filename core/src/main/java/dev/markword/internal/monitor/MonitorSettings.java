package dev.markword.internal.monitor;

import dev.markword.QueuePolicy;
import dev.markword.internal.events.Counters;

/** What all monitors of one lock class share. */
public record MonitorSettings(QueuePolicy queuePolicy, int fewestSpins, int mostSpins, Counters counters) {
    public boolean isFair() {
        return queuePolicy == QueuePolicy.FAIR;
    }
}
