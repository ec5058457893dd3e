package dev.markword.results.compare;

import dev.markword.results.Changes;
import dev.markword.results.Finding;
import dev.markword.results.Finding.Kind;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.TestResult;
import dev.markword.results.Verdict;
import dev.markword.results.text.OneLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A run judged against a baseline. */
public final class Comparison {
    private static final int NOTES_SHOWN_PER_KIND = 10;

    private final List<Finding> findings;
    private final String scope;

    private Comparison(List<Finding> findings, String scope) {
        this.findings =
                findings.stream().sorted(Comparator.comparing(Finding::kind)).toList();
        this.scope = scope;
    }

    public static Comparison of(RunResults baseline, RunResults current) {
        Map<String, TestResult> unmatched = new TreeMap<>();
        baseline.tests().forEach(test -> unmatched.put(test.name(), test));
        List<Finding> findings = new ArrayList<>();
        Shifts shifts = new Shifts();
        for (TestResult now : current.tests()) {
            TestResult before = unmatched.remove(now.name());
            if (before == null) {
                findings.add(TestChange.ofNew(now));
            } else {
                findings.addAll(new TestChange(before, now, current.run().ending()).findings());
                shifts.measure(before, now);
            }
        }
        List<Finding> vanished = vanished(unmatched.keySet(), current.selection());
        findings.addAll(vanished);
        findings.addAll(shifts.largestFirst());
        int shared = baseline.tests().size() - unmatched.size();
        return new Comparison(findings, scope(shared, unmatched.size() - vanished.size(), baseline, current));
    }

    /** Returns the comparison that a run made itself, if it had a baseline. */
    public static Optional<Comparison> recordedIn(RunResults run) {
        return Optional.ofNullable(run.baseline())
                .map(changes -> new Comparison(changes.findings(), OneLine.of(changes.scope())));
    }

    private static List<Finding> vanished(Set<String> absent, Selection selection) {
        return absent.stream()
                .filter(selection.omits().negate())
                .map(name -> new Finding(Kind.VANISHED, name, "it is in the baseline, but not in this run's suite"))
                .toList();
    }

    private static String scope(int shared, int leftOut, RunResults baseline, RunResults current) {
        String scope = "Tests in both runs: " + shared + ".";
        if (leftOut > 0) {
            scope += " Left out by the selection or shard: " + leftOut + ".";
        }
        String then = baseline.environment().label();
        String now = current.environment().label();
        if (!then.isEmpty() && !now.isEmpty() && !then.equals(now)) {
            scope += " The baseline ran on " + then + "; this run on " + now + ".";
        }
        return OneLine.of(scope);
    }

    /** Returns every difference, the gravest first. */
    public List<Finding> findings() {
        return findings;
    }

    /** Returns the form in which a record keeps it. */
    public Changes changes() {
        return new Changes(scope, findings);
    }

    public List<Finding> regressions() {
        return findings.stream().filter(finding -> finding.kind().regression()).toList();
    }

    public boolean regressed() {
        return !regressions().isEmpty();
    }

    /** Judges the change alone: a test that failed in both runs does not count. */
    public Verdict verdict() {
        if (regressed()) {
            return Verdict.FAILED;
        }
        return ofKind(Kind.NOT_JUDGED).isEmpty() ? Verdict.PASSED : Verdict.INCONCLUSIVE;
    }

    /** Returns the number of regressions, and what was compared. */
    public String headline() {
        int count = regressions().size();
        String regressions = count == 0 ? "No regression" : count + (count == 1 ? " regression" : " regressions");
        return regressions + " against the baseline. " + scope;
    }

    /** Returns the text for a console: every regression, the first few findings of each other kind, the headline. */
    public List<String> lines() {
        return lines(NOTES_SHOWN_PER_KIND);
    }

    public List<String> allLines() {
        return lines(Integer.MAX_VALUE);
    }

    private List<String> lines(int notesPerKind) {
        List<String> lines = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Finding> all = ofKind(kind);
            int shown = kind.regression() ? all.size() : Math.min(all.size(), notesPerKind);
            String prefix = kind.regression() ? "REGRESSION " : "note       ";
            all.subList(0, shown).forEach(finding -> lines.add(prefix + finding.line()));
            if (shown < all.size()) {
                lines.add(prefix + kind.label() + ": " + (all.size() - shown)
                        + " more, which `markword compare --all` lists");
            }
        }
        lines.add(headline());
        return lines;
    }

    private List<Finding> ofKind(Kind kind) {
        return findings.stream().filter(finding -> finding.kind() == kind).toList();
    }
}
