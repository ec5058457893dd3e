package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one test, over all the JVMs that it ran in.
 *
 * @param status failed, whatever else is claimed, if a forbidden or undeclared outcome appeared without an error
 * @param reason why the test did not pass, in one line
 * @param family when empty, the last part of the package name
 * @param oversubscribed whether the test has more actors than it had CPUs
 * @param samples those taken on hardware and the explored executions together, as in the counts of the outcomes
 * @param neededBudgetMillis for a test that was starved of samples, the budget in which the run would give it enough
 * @param outcomes the outcomes that appeared, and with a count of 0 the declared ones that did not
 * @param declared the test's expectations, in the order of its source
 * @param reaches the paths that the test is about
 * @param paths counts by path, and by state transition under the name {@code "from -> to"}
 * @param searches how far it was explored, in each of its JVMs
 * @param witnesses one explored execution for each outcome and finding
 * @param output a stack trace, a thread dump, or the last words of a JVM
 * @param rerun the shell command that runs this test again
 */
public record TestResult(
        @JsonProperty(required = true) String name,
        @JsonProperty(required = true) Status status,
        String reason,
        String family,
        String question,
        @Nullable LitmusCell litmus,
        int actors,
        boolean oversubscribed,
        @JsonProperty(required = true) long samples,
        long millis,
        long neededBudgetMillis,
        @JsonProperty(required = true) List<Outcome> outcomes,
        List<Declaration> declared,
        List<ModeResult> modes,
        List<String> reaches,
        Map<String, Long> paths,
        List<Search> searches,
        List<Witness> witnesses,
        @Nullable Source source,
        String output,
        String rerun) {

    public TestResult {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the test has no name");
        }
        Counts.requireNotNegative("samples", samples);
        if (!status.bad()
                && (outcomes.stream().anyMatch(Outcome::violation)
                        || witnesses.stream().anyMatch(Witness::fails))) {
            status = Status.FAILED;
        }
        family = family.isEmpty() ? lastPackagePart(name) : family;
        outcomes = List.copyOf(outcomes);
        declared = List.copyOf(declared);
        modes = List.copyOf(modes);
        reaches = List.copyOf(reaches);
        paths = Counts.sortedCopy(paths);
        searches = List.copyOf(searches);
        witnesses = List.copyOf(witnesses);
    }

    public static Builder builder(String name, Status status) {
        return new Builder(name, status);
    }

    /** Returns whether an outcome that the test calls interesting appeared. */
    public boolean interesting() {
        return outcomes.stream().anyMatch(row -> row.count() > 0 && row.expect() == Expectation.ACCEPTABLE_INTERESTING);
    }

    /** Returns whether the test had too few samples to be judged. */
    public boolean starved() {
        return neededBudgetMillis > 0;
    }

    /** Returns how many samples were taken on hardware. */
    public long sampled() {
        return Math.max(0, samples - explored());
    }

    /** Returns how many of those showed an outcome. */
    public long sampled(String outcomeId) {
        return Math.max(0, count(outcomeId) - explored(outcomeId));
    }

    /** Returns what an outcome needs in a few words, or an empty text if that is not known. */
    public String needs(String outcomeId) {
        return witnesses.stream()
                .filter(witness ->
                        witness.finding().isEmpty() && witness.outcome().equals(outcomeId))
                .map(Witness::needsInShort)
                .findFirst()
                .orElse("");
    }

    /** Returns how many executions were explored. */
    public long explored() {
        return modes.stream()
                .filter(ModeResult::explored)
                .mapToLong(ModeResult::samples)
                .sum();
    }

    /** Returns how many of those gave an outcome. */
    public long explored(String outcomeId) {
        return modes.stream()
                .filter(ModeResult::explored)
                .mapToLong(mode -> mode.outcomes().getOrDefault(outcomeId, 0L))
                .sum();
    }

    /** Returns how often an outcome appeared, sampled or explored. */
    public long count(String outcomeId) {
        return outcomes.stream()
                .filter(row -> row.id().equals(outcomeId))
                .mapToLong(Outcome::count)
                .sum();
    }

    /** jcstress joins nested classes with dots, so only their capitals tell them from packages. */
    private static String lastPackagePart(String name) {
        String[] parts = name.split("\\.", -1);
        for (int i = parts.length - 2; i >= 0; i--) {
            if (!parts[i].isEmpty() && !Character.isUpperCase(parts[i].charAt(0))) {
                return parts[i];
            }
        }
        return "default";
    }

    /** Builds a result. Whatever is not set is empty. */
    public static final class Builder {
        private final String name;
        private final Status status;
        private String reason = "";
        private String family = "";
        private String question = "";
        private @Nullable LitmusCell litmus;
        private int actors;
        private boolean oversubscribed;
        private long samples;
        private long millis;
        private long neededBudgetMillis;
        private List<Outcome> outcomes = List.of();
        private List<Declaration> declared = List.of();
        private List<ModeResult> modes = List.of();
        private List<String> reaches = List.of();
        private Map<String, Long> paths = Map.of();
        private List<Search> searches = List.of();
        private List<Witness> witnesses = List.of();
        private @Nullable Source source;
        private String output = "";
        private String rerun = "";

        private Builder(String name, Status status) {
            this.name = name;
            this.status = status;
        }

        public Builder reason(String reason) {
            this.reason = reason;
            return this;
        }

        public Builder family(String family) {
            this.family = family;
            return this;
        }

        public Builder question(String question) {
            this.question = question;
            return this;
        }

        public Builder litmus(@Nullable LitmusCell litmus) {
            this.litmus = litmus;
            return this;
        }

        public Builder actors(int actors) {
            this.actors = actors;
            return this;
        }

        public Builder oversubscribed(boolean oversubscribed) {
            this.oversubscribed = oversubscribed;
            return this;
        }

        public Builder samples(long samples) {
            this.samples = samples;
            return this;
        }

        public Builder millis(long millis) {
            this.millis = millis;
            return this;
        }

        public Builder neededBudgetMillis(long neededBudgetMillis) {
            this.neededBudgetMillis = neededBudgetMillis;
            return this;
        }

        public Builder outcomes(List<Outcome> outcomes) {
            this.outcomes = outcomes;
            return this;
        }

        public Builder declared(List<Declaration> declared) {
            this.declared = declared;
            return this;
        }

        public Builder modes(List<ModeResult> modes) {
            this.modes = modes;
            return this;
        }

        public Builder reaches(List<String> reaches) {
            this.reaches = reaches;
            return this;
        }

        public Builder paths(Map<String, Long> paths) {
            this.paths = paths;
            return this;
        }

        public Builder searches(List<Search> searches) {
            this.searches = searches;
            return this;
        }

        public Builder witnesses(List<Witness> witnesses) {
            this.witnesses = witnesses;
            return this;
        }

        /** Of the source's listings, the result keeps the lines that its failing witnesses name. */
        public Builder source(@Nullable Source source) {
            this.source = source;
            return this;
        }

        public Builder output(String output) {
            this.output = output;
            return this;
        }

        public Builder rerun(String rerun) {
            this.rerun = rerun;
            return this;
        }

        public TestResult build() {
            return new TestResult(
                    name,
                    status,
                    reason,
                    family,
                    question,
                    litmus,
                    actors,
                    oversubscribed,
                    samples,
                    millis,
                    neededBudgetMillis,
                    outcomes,
                    declared,
                    modes,
                    reaches,
                    paths,
                    searches,
                    witnesses,
                    source == null ? null : source.citedBy(name, witnesses).orElse(null),
                    output,
                    rerun);
        }
    }
}
