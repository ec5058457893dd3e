package dev.markword.specimens.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/**
 * {@code make bench-objects}: the time from a JVM's start to each fault, beside Lincheck's model checker. Lincheck gets each of
 * its settings in turn, and its best counts. It tries interleavings only and takes no call that blocks, so faults that need
 * more are left out.
 */
class ObjectBench {
    private static final double MOST_SECONDS = 30;

    /** Threads, calls in each, calls before them, and executions a scenario. */
    private static final List<List<String>> SETTINGS =
            List.of(List.of("2", "2", "2", "50"), List.of("3", "2", "3", "200"));

    @Test
    void timeToEachFault() throws Exception {
        List<Double> ratios = new ArrayList<>();
        for (String name : Specimen.FAULTY.keySet()) {
            if (!ObjectSurvey.SELECTED.test(name)
                    || Specimen.isOrdering(name)
                    || name.matches(".*(NOTIFIES|WAITS|WAKES).*")) {
                continue;
            }
            Run ours = Run.ofKit("explore", name, "--budget", "30s");
            assertThat(ours.lastLine()).as(ours.console()).startsWith("FAILED");
            double best = MOST_SECONDS;
            for (List<String> settings : SETTINGS) {
                Run theirs = Run.ofLincheck(name, settings, best);
                assertThat(theirs.exitCode()).as(theirs.console()).isIn(-1, Linchecked.FOUND);
                best = theirs.exitCode() == Linchecked.FOUND ? Math.min(best, theirs.seconds()) : best;
            }
            if (best < MOST_SECONDS) {
                ratios.add(best / ours.seconds());
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-48s markword %4.1f s, Lincheck %s%n",
                    name,
                    ours.seconds(),
                    best < MOST_SECONDS ? String.format(Locale.ROOT, "%4.1f s", best) : "did not find it");
        }
        Collections.sort(ratios);
        assertThat(ratios).isNotEmpty();
        System.out.printf(
                Locale.ROOT,
                "Lincheck's time over markword's, on %d faults: least %.1f, median %.1f, most %.1f%n",
                ratios.size(),
                ratios.get(0),
                ratios.get(ratios.size() / 2),
                ratios.get(ratios.size() - 1));
    }
}
