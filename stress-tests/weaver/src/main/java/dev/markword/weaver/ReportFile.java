package dev.markword.weaver;

import dev.markword.LockClass;
import dev.markword.LockEvent;
import dev.markword.LockStatistics;
import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.EngineGate;
import dev.markword.weaver.classes.Scope;
import dev.markword.weaver.contention.Contention;
import dev.markword.weaver.contention.Contention.Site;
import dev.markword.weaver.contention.IntervalTally.Total;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The file behind {@code report=FILE}: a line for each class that is included or locks, with tabs between columns. The
 * class that blocked threads longest comes first.
 */
final class ReportFile {
    private static final String HEADER =
            "class\twoven\tbiases\trevocations\tbulk rebiases\tbulk revocations\tinflations\tnote"
                    + "\tblocked ms\tcontended entries\twaited ms\twaits\tworst call sites";

    private static final String NO_COUNTS = "0\t0\t0\t0\t0";
    private static final int MOST_SITES = 3;

    /** Less is not worth a note. It is also the flight recorder's threshold for one entry. */
    private static final long NOTABLE_NANOS = 20_000_000;

    private ReportFile() {}

    /** @param whyNot null if the class is woven */
    private record Line(
            String name,
            @Nullable String whyNot,
            boolean hasBlock,
            @Nullable LockStatistics counts,
            List<Site> sites,
            Total waited) {
        Total blocked() {
            return sites.stream().map(Site::blocked).reduce(Total.ZERO, Total::plus);
        }
    }

    static void writeAtExit(Path file, Scope scope, Collection<ClassRecord> history) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> write(file, scope, history), "markword-agent report"));
    }

    private static void write(Path file, Scope scope, Collection<ClassRecord> history) {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        history.stream()
                .filter(record -> record.isOfInterest() || record.lockClass() != null)
                .map(ReportFile::line)
                .sorted(Comparator.comparingLong((Line line) -> -line.blocked().nanos())
                        .thenComparing(Line::name))
                .forEach(line -> lines.add(text(line)));
        for (String name : scope.unused(history.stream().map(ClassRecord::name).toList())) {
            lines.add(text(new Line(
                    name, "is in include, but names no class that was loaded", false, null, List.of(), Total.ZERO)));
        }
        try {
            Files.write(file, lines);
        } catch (IOException e) {
            System.err.println("markword-agent: the report could not be written: " + e);
        }
    }

    private static Line line(ClassRecord record) {
        LockClass lockClass = record.lockClass();
        Contention contention = record.contention();
        if (lockClass == null || contention == null) {
            String whyNot = record.whyNotWoven();
            return new Line(
                    record.name(),
                    whyNot != null ? whyNot : EngineGate.whyClosed(),
                    record.hasBlock(),
                    null,
                    List.of(),
                    Total.ZERO);
        }
        return new Line(
                record.name(),
                null,
                record.hasBlock(),
                lockClass.statistics(),
                contention.worstSitesFirst(),
                contention.waits().total());
    }

    private static String text(Line line) {
        return String.join(
                "\t",
                printable(line.name().replace('/', '.')),
                line.whyNot() == null ? "yes" : "no",
                line.counts() == null ? NO_COUNTS : counts(line.counts()),
                printable(line.whyNot() != null ? line.whyNot() : advice(line)),
                millis(line.blocked()) + "\t" + line.blocked().count(),
                millis(line.waited()) + "\t" + line.waited().count(),
                printable(line.sites().stream()
                        .limit(MOST_SITES)
                        .map(site -> millis(site.blocked()) + " ms at " + site.place())
                        .collect(Collectors.joining("; "))));
    }

    private static String counts(LockStatistics counts) {
        return (counts.count(LockEvent.BIAS_ACQUIRED) + counts.count(LockEvent.REBIASED)) + "\t" + counts.revocations()
                + "\t" + counts.bulkRebiases() + "\t" + counts.bulkRevocations() + "\t" + counts.inflations();
    }

    private static String advice(Line line) {
        if (line.counts() == null && line.hasBlock()) {
            return "its blocks locked none of its objects; a lock on a plain Object is not measured";
        }
        StringJoiner advice = new StringJoiner("; ");
        if (line.counts() != null && line.counts().bulkRevocations() > 0) {
            advice.add("no longer biases: threads share its objects");
        }
        if (line.blocked().nanos() >= NOTABLE_NANOS) {
            advice.add("contended: hold its lock for less time, or split it");
        }
        return advice.toString();
    }

    private static String millis(Total total) {
        return String.format(Locale.ROOT, "%.1f", total.nanos() / 1e6);
    }

    /** A class or file name may hold any character, but must stay in its column and on its line. */
    static String printable(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                result.append(String.format("\\u%04x", c));
            } else {
                result.appendCodePoint(c);
            }
        });
        return result.toString();
    }
}
