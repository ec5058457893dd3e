package dev.markword.results.report;

import dev.markword.results.Outcome;
import dev.markword.results.TestResult;
import java.util.List;
import java.util.regex.Pattern;

/** Writes {@code outcomes.csv}: RFC 4180, with one row for each outcome of each test of each run. */
final class Csv {
    /** Without the mark, Excel reads UTF-8 as a legacy code page. */
    private static final String HEADER =
            "\uFEFFrun,test,family,status,samples,outcome,count,expectation,description,reason,explored,needs\r\n";

    /** What a spreadsheet would evaluate. An outcome such as {@code -1, 0} is numbers alone, and stays as it is. */
    private static final Pattern FORMULA = Pattern.compile("(?!-[0-9][-0-9., ]*\\z)([\\t\\r\\n]|\\s*[-=+@])");

    private Csv() {}

    static String of(List<LabelledRun> runs) {
        StringBuilder csv = new StringBuilder(HEADER);
        for (LabelledRun run : runs) {
            for (TestResult test : run.judgement().results().tests()) {
                String start = String.join(
                        ",",
                        text(run.label()),
                        text(test.name()),
                        text(test.family()),
                        test.status().label(),
                        String.valueOf(test.sampled()));
                String end = "," + text(TestText.why(test)) + ",";
                if (test.outcomes().isEmpty()) {
                    csv.append(start).append(",,,,").append(end).append(",\r\n");
                }
                for (Outcome row : test.outcomes()) {
                    csv.append(String.join(
                                    ",",
                                    start,
                                    text(row.id()),
                                    String.valueOf(test.sampled(row.id())),
                                    row.expect().label(),
                                    text(row.description())))
                            .append(end)
                            .append(test.explored(row.id()))
                            .append(',')
                            .append(text(test.needs(row.id())))
                            .append("\r\n");
                }
            }
        }
        return csv.toString();
    }

    private static String text(String value) {
        String inert = FORMULA.matcher(value).lookingAt() ? "'" + value : value;
        return '"' + inert.replace("\"", "\"\"") + '"';
    }
}
