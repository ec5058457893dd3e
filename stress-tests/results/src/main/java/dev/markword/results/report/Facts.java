package dev.markword.results.report;

import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.text.Figures;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader needs to know of where and how a run took place. What the record does not know is left out. */
final class Facts {
    record Fact(String name, String value) {}

    private Facts() {}

    static List<Fact> of(RunResults results) {
        Environment where = results.environment();
        String cpus = where.cpus() == 0 ? "" : Figures.count(where.cpus(), "CPU");
        return Stream.of(
                        new Fact("Machine", joined(where.cpu(), cpus, where.arch(), where.os())),
                        new Fact(
                                "JVM",
                                where.vm().contains(where.javaVersion())
                                        ? where.vm()
                                        : joined(where.vm(), "Java " + where.javaVersion())),
                        new Fact("JVM flags", String.join(" ", where.jvmFlags())),
                        new Fact("Selection", selection(results.selection())),
                        new Fact("Run", effort(results)))
                .filter(fact -> !fact.value().isEmpty())
                .toList();
    }

    private static String selection(Selection selection) {
        return joined(
                selection.lock().isEmpty() ? "" : "lock " + selection.lock(),
                selection.suite().isEmpty() ? "" : "suite " + selection.suite(),
                selection.filter().isEmpty() ? "" : "filter " + selection.filter(),
                selection.exclude().isEmpty() ? "" : "without " + selection.exclude(),
                selection.shard() == null ? "" : "shard " + selection.shard());
    }

    private static String effort(RunResults results) {
        Execution run = results.run();

        return joined(
                results.work() + (run.elapsedMillis() == 0 ? "" : " in " + duration(run.elapsedMillis())),
                run.deep() ? "jcstress's own matrix" : "",
                run.started().replaceFirst("T(\\d\\d:\\d\\d).*Z", " $1 UTC"));
    }

    private static String duration(long millis) {
        long seconds = Math.max(1, Math.round(millis / 1000.0));
        return seconds < 60 ? seconds + " s" : seconds / 60 + " min " + seconds % 60 + " s";
    }

    private static String joined(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }
}
