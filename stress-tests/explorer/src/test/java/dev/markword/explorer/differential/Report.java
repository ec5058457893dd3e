package dev.markword.explorer.differential;

import dev.markword.explorer.Coverage;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;

/** Tells what a run found: the programs that need a look, and then the totals. */
public final class Report {
    private final List<Comparison> all;
    private final StringJoiner lines = new StringJoiner("\n");

    private Report(List<Comparison> all) {
        this.all = all;
    }

    public static String of(List<Comparison> all) {
        Report report = new Report(all);
        report.list(
                "Obstacles",
                Report::isObstructed,
                one -> one.program() + " " + one.explored().obstacle());
        report.list(
                "Deadlocks, endless spins and exceptions, which no program should have",
                one -> !one.explored().failures().isEmpty(),
                one -> one.program() + " " + one.explored().failures());
        for (Coverage coverage : List.of(Coverage.SAMPLED, Coverage.BOUNDED, Coverage.EXHAUSTED)) {
            report.list(
                    "Misses of " + coverage + " searches",
                    having(coverage).and(Comparison::misses),
                    Comparison::missLine);
        }
        report.lines.add("Search     Programs  With a miss  Executions  Outcomes found   Samples  Outcomes seen");
        for (Coverage coverage : Coverage.values()) {
            report.total(coverage.name(), having(coverage));
        }
        report.total("obstacle", Report::isObstructed);
        return report.lines.toString();
    }

    private static boolean isObstructed(Comparison one) {
        return !one.isExhausted() && !one.explored().obstacle().isEmpty();
    }

    private static Predicate<Comparison> having(Coverage coverage) {
        return one -> !isObstructed(one) && one.explored().coverage() == coverage;
    }

    private void list(String heading, Predicate<Comparison> wanted, Function<Comparison, String> line) {
        if (all.stream().anyMatch(wanted)) {
            lines.add(heading + ":");
            all.stream().filter(wanted).forEach(one -> lines.add("  " + line.apply(one)));
        }
    }

    private void total(String name, Predicate<Comparison> wanted) {
        List<Comparison> some = all.stream().filter(wanted).toList();
        lines.add("%-10s %8d %12d %11d %15d %9d %14d"
                .formatted(
                        name,
                        some.size(),
                        some.stream().filter(Comparison::misses).count(),
                        some.stream()
                                .mapToLong(one -> one.explored().executions())
                                .sum(),
                        some.stream()
                                .mapToLong(one -> one.explored().outcomes().size())
                                .sum(),
                        some.stream().mapToLong(Comparison::samples).sum(),
                        some.stream().mapToLong(one -> one.sampled().size()).sum()));
    }
}
