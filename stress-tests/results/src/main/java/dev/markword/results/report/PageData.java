package dev.markword.results.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.markword.results.Expectation;
import dev.markword.results.Grading;
import dev.markword.results.LitmusCell;
import dev.markword.results.Search;
import dev.markword.results.TestResult;
import dev.markword.results.Weakening;
import dev.markword.results.compare.Comparison;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;

/** What the page's scripts get: the record, with every judgement already made, so that they only lay it out. */
final class PageData {
    record Report(String caveat, List<Run> runs) {}

    record Run(
            String label,
            String verdict,
            String tally,
            String shortfall,
            List<Facts.Fact> facts,
            String baseline,
            List<Change> changes,
            String explored,
            List<Ordering> orderings,
            List<Test> tests) {}

    record Ordering(Weakening weakening, String finding) {}

    record Change(String kind, boolean regression, String test, String detail) {}

    record Test(TestResult result, String why, boolean interesting, String bound, List<String> extents, String cell) {}

    private PageData() {}

    static String json(List<LabelledRun> runs) {
        try {
            return new ObjectMapper()
                    .writeValueAsString(new Report(
                            Bound.CAVEAT, runs.stream().map(PageData::run).toList()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Run run(LabelledRun labelled) {
        Judgement run = labelled.judgement();
        return new Run(
                labelled.label(),
                run.verdict().name().toLowerCase(Locale.ROOT),
                run.tally(),
                run.shortfall().orElse(""),
                Facts.of(run.results()),
                run.comparison().map(Comparison::headline).orElse(""),
                run.comparison().map(Comparison::findings).orElse(List.of()).stream()
                        .map(found -> new Change(
                                found.kind().label(), found.kind().regression(), found.test(), found.detail()))
                        .toList(),
                Searches.sentence(run.results()).orElse(""),
                run.results().weakenings().stream()
                        .map(one -> new Ordering(one, one.finding()))
                        .toList(),
                run.results().tests().stream()
                        .map(test -> new Test(
                                test,
                                TestText.why(test),
                                test.interesting(),
                                Bound.sentence(test).orElse(""),
                                test.searches().stream().map(Search::sentence).toList(),
                                cell(test)))
                        .toList());
    }

    /** Returns what a litmus test says of its reordering. */
    private static String cell(TestResult test) {
        LitmusCell litmus = test.litmus();
        if (litmus == null) {
            return "";
        }
        if (test.samples() == 0) {
            return "unrun";
        }
        boolean seen = test.count(litmus.reordered()) > 0;
        if (Grading.of(test, litmus.reordered()).map(Expectation::allowed).orElse(false)) {
            return test.sampled(litmus.reordered()) > 0 ? "seen" : seen ? "modelled" : "unseen";
        }
        return seen ? "violated" : "forbidden";
    }
}
