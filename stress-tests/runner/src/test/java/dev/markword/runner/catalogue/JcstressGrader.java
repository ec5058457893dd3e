package dev.markword.runner.catalogue;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.TestGrading;

/** jcstress's own grader. It reads the test list of its class loader, so it is loaded beside the list. */
public final class JcstressGrader implements BiFunction<String, Map<String, Long>, Map<String, String>> {
    static final String PASSED = "passed";

    /** Returns the grade and the description of each outcome, and whether the test passes. */
    @Override
    @SuppressWarnings("serial")
    public Map<String, String> apply(String test, Map<String, Long> counts) {
        TestResult result = new TestResult(Status.NORMAL) {
            @Override
            public String getName() {
                return test;
            }
        };
        counts.forEach(result::addState);
        TestGrading grading = TestGrading.grade(result);
        Map<String, String> grades = new TreeMap<>(Map.of(PASSED, String.valueOf(grading.isPassed)));
        grading.gradingResults.values().stream()
                .filter(row -> row.count > 0)
                .forEach(
                        row -> grades.put(row.id, row.expect.name() + " " + row.description.replaceAll("^[^#].*", "")));
        return grades;
    }
}
