package dev.markword.weaver;

import dev.markword.LockClass;
import dev.markword.LockEvent;
import dev.markword.LockStatistics;
import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.EngineGate;
import dev.markword.weaver.classes.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file behind {@code report=FILE}: a line for each class that is included or locks, with tabs between columns. */
final class Report {
    private static final String HEADER =
            "class\twoven\tbiases\trevocations\tbulk rebiases\tbulk revocations\tinflations\tnote";

    private static final String NO_COUNTS = "0\t0\t0\t0\t0";

    private Report() {}

    static void writeAtExit(Path file, Scope scope, Collection<ClassRecord> history) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> write(file, scope, history), "markword-agent report"));
    }

    private static void write(Path file, Scope scope, Collection<ClassRecord> history) {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        history.stream()
                .filter(record -> record.isOfInterest() || record.lockClass() != null)
                .sorted(Comparator.comparing(ClassRecord::name))
                .forEach(record -> lines.add(line(record)));
        for (String name : scope.unused(history.stream().map(ClassRecord::name).toList())) {
            lines.add(String.join(
                    "\t",
                    printable(name.replace('/', '.')),
                    "no",
                    NO_COUNTS,
                    "is in include, but names no class that was loaded"));
        }
        try {
            Files.write(file, lines);
        } catch (IOException e) {
            System.err.println("markword-agent: the report could not be written: " + e);
        }
    }

    private static String line(ClassRecord record) {
        LockClass lockClass = record.lockClass();
        String whyNot = lockClass != null ? null : record.whyNotWoven();
        if (lockClass == null && whyNot == null) {
            whyNot = EngineGate.whyClosed();
        }
        String counts = lockClass == null ? NO_COUNTS : counts(lockClass.statistics());
        return String.join(
                "\t",
                printable(record.name().replace('/', '.')),
                whyNot == null ? "yes" : "no",
                counts,
                printable(whyNot != null ? whyNot : advice(lockClass == null ? null : lockClass.statistics())));
    }

    private static String counts(LockStatistics counts) {
        return (counts.count(LockEvent.BIAS_ACQUIRED) + counts.count(LockEvent.REBIASED)) + "\t" + counts.revocations()
                + "\t" + counts.bulkRebiases() + "\t" + counts.bulkRevocations() + "\t" + counts.inflations();
    }

    private static String advice(@Nullable LockStatistics counts) {
        return counts != null && counts.bulkRevocations() > 0 ? "no longer biases: threads share its objects" : "";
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
