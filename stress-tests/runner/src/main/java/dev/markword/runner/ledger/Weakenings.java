package dev.markword.runner.ledger;

import dev.markword.results.Weakening;
import dev.markword.results.Witness;
import dev.markword.runner.plan.Job;
import dev.markword.runner.request.RerunCommand;
import dev.markword.runner.worker.Reply;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The orderings that the tests of a run reach, and what each test did with one of them weakened. */
public final class Weakenings {
    private static final class Place {
        final Weakening ordering;
        final Set<Job> reachedBy = new LinkedHashSet<>();
        final Map<Job, Long> executions = new HashMap<>();
        final Set<Job> tried = new HashSet<>();
        final Set<Job> settled = new HashSet<>();
        final Set<Job> exhausted = new HashSet<>();
        String neededBy = "";

        @Nullable
        Witness witness;

        Place(Weakening ordering) {
            this.ordering = ordering;
        }

        /** A test counts only if it is exhausted in every fork that reaches the place. */
        int exhaustedTests() {
            return tests(reachedBy)
                    - tests(reachedBy.stream()
                            .filter(job -> !exhausted.contains(job))
                            .toList());
        }
    }

    private final RerunCommand rerun;
    private final Map<String, Place> places = new LinkedHashMap<>();

    Weakenings(RerunCommand rerun) {
        this.rerun = rerun;
    }

    /** Notes the orderings that an unweakened search has reached. */
    public synchronized void reached(Job job, Reply.Explored step) {
        step.orderings()
                .forEach(ordering -> places.computeIfAbsent(ordering.id(), id -> new Place(ordering))
                        .reachedBy
                        .add(job));
        if (step.fails() || step.search().obstructed()) {
            places.values().forEach(place -> place.reachedBy.remove(job));
        }
    }

    /** Notes a step of a weakened search, and returns whether the ordering is still in question. */
    public synchronized boolean record(Job job, String id, Reply.Explored step) {
        Place place = place(id);
        if (step.finished()) {
            place.settled.add(job);
        }
        if (step.finished() && !step.search().obstructed() && !step.fails()) {
            place.exhausted.add(job);
        }
        long executions = place.executions.merge(job, step.search().executions(), Long::sum);
        if (step.fails() || (!step.search().obstructed() && (step.finished() || executions >= Job.ENOUGH_SAMPLES))) {
            place.tried.add(job);
        }
        if (place.witness == null) {
            step.witnesses().stream().filter(Witness::fails).findFirst().ifPresent(witness -> {
                place.neededBy = job.test().name();
                place.witness = witness.replayedBy(rerun.replay(witness.token(), job.flags()));
            });
        }
        return place.witness == null;
    }

    /** Returns the jobs that could still show each ordering to be needed, by its id. */
    public synchronized Map<String, List<Job>> open() {
        Map<String, List<Job>> open = new LinkedHashMap<>();
        places.forEach((id, place) -> {
            if (place.witness == null) {
                open.put(
                        id,
                        place.reachedBy.stream()
                                .filter(job -> !place.settled.contains(job))
                                .toList());
            }
        });
        return open;
    }

    public synchronized boolean isNeeded(String id) {
        return place(id).witness != null;
    }

    public synchronized String position() {
        return "weakening, " + places.keySet().stream().filter(this::isNeeded).count() + " of " + places.size()
                + " orderings needed";
    }

    public synchronized List<Weakening> results() {
        return Weakening.joined(places.values().stream()
                .filter(place -> !place.reachedBy.isEmpty())
                .map(place -> new Weakening(
                        place.ordering.id(),
                        place.ordering.source(),
                        place.ordering.access(),
                        place.ordering.from(),
                        place.ordering.to(),
                        tests(place.reachedBy),
                        tests(place.tried),
                        place.exhaustedTests(),
                        place.neededBy,
                        place.witness)));
    }

    private static int tests(Collection<Job> jobs) {
        return (int) jobs.stream().map(job -> job.test().name()).distinct().count();
    }

    private Place place(String id) {
        return Objects.requireNonNull(places.get(id));
    }
}
