package dev.markword.internal.monitor;

import dev.markword.QueuePolicy;
import dev.markword.internal.events.Counters;

/** What all monitors of one lock class share. */
public record MonitorSettings(
        QueuePolicy queuePolicy, SpinRange entrySpins, SpinRange waitSpins, ExitFence exitFence, Counters counters) {
    public boolean isFair() {
        return queuePolicy == QueuePolicy.FAIR;
    }
}
