package dev.markword.objects.report;

import dev.markword.objects.history.History;
import dev.markword.objects.history.Violation;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.scenario.Series;
import dev.markword.objects.subject.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A scenario and its history, in words. */
public record Story(Target target, Scenario scenario, History history) {
    private static final int MOST_ALTERNATIVES = 4;

    /** Returns a line for each part that has calls. */
    public List<String> calls() {
        List<String> lines = new ArrayList<>();
        List<List<Call>> parts = scenario.parts();
        int index = 0;
        for (int part = 0; part < parts.size(); part++) {
            StringJoiner calls = new StringJoiner("; ");
            for (Series series : Series.in(parts.get(part))) {
                int last = index + series.length() - 1;
                calls.add(
                        told(index) + (last == index ? "" : " ... " + told(last) + ", " + series.length() + " calls"));
                index = last + 1;
            }
            if (calls.length() > 0) {
                lines.add(String.format(Locale.ROOT, "%-9s %s", nameOf(part) + ":", calls));
            }
        }
        return lines;
    }

    /** Says why no order of the calls gives the history. */
    public String sentence(Violation violation) {
        String culprit = named(violation.culprit());
        String result = history.at(violation.culprit());
        if (violation.rule() == Violation.Rule.PUBLISHED) {
            return culprit + " " + verb(result) + ", though the field was written before the element was put in";
        }
        List<String> expected = violation.expected().stream().map(Story::verb).toList();
        return culprit + " " + verb(result) + ", but in every order of the calls"
                + (violation.given().isEmpty() ? "" : " in which ")
                + violation.given().stream()
                        .map(index -> named(index) + " " + verb(history.at(index)))
                        .collect(Collectors.joining(" and "))
                + (violation.given().isEmpty() ? " it " : ", it ")
                + (expected.size() > MOST_ALTERNATIVES ? "does otherwise" : String.join(" or ", expected));
    }

    /** Returns what a witness calls a thread of the race, counted from 0. */
    public static String threadName(int thread) {
        return "thread " + (thread + 1);
    }

    private String nameOf(int part) {
        return part == 0 ? "before" : part > scenario.threads().size() ? "after" : threadName(part - 1);
    }

    private String named(int index) {
        int part = scenario.partOf(index);
        Call call = scenario.calls().get(index);
        List<Call> own = scenario.parts().get(part);
        int start = part == 0 ? 0 : scenario.start(part - 1);
        String which = Collections.frequency(own, call) == 1 ? "" : " (its call " + (index - start + 1) + ")";
        return part == 0 || part > scenario.threads().size()
                ? shown(call) + " " + nameOf(part) + " the race" + which.replace("its ", "")
                : nameOf(part) + "'s " + shown(call) + which;
    }

    private String told(int index) {
        String result = history.at(index);
        boolean isValue = !result.startsWith("(") && !result.startsWith(History.THROWS);
        return shown(scenario.calls().get(index))
                + (result.equals(History.DONE) ? "" : (isValue ? " = " : " ") + result);
    }

    private String shown(Call call) {
        if (!call.operation().isWait()) {
            return target.shown(call);
        }
        return call.equals(Call.SIGNAL)
                ? "[lets " + threadWith(Call.AWAIT) + " go on]"
                : "[waits for " + threadWith(Call.SIGNAL) + "]";
    }

    private String threadWith(Call call) {
        return nameOf(scenario.partOf(scenario.calls().indexOf(call)));
    }

    private static String verb(String result) {
        return switch (result) {
            case History.BLOCKED -> "stays blocked";
            case History.NOT_BEGUN -> "is not reached";
            case History.DONE -> "returns";
            default -> result.startsWith(History.THROWS) ? result : "returns " + result;
        };
    }
}
