package dev.markword.explorer;

import dev.markword.explorer.execution.Ending;
import dev.markword.explorer.execution.Program;
import dev.markword.explorer.execution.Sighting;
import dev.markword.explorer.witness.Narrator;
import dev.markword.explorer.witness.Token;
import dev.markword.explorer.witness.Witness;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the executions of one test have shown, each with a count and a witness. */
final class Ledger {
    private final Program program;
    private final Request request;
    private final Map<Sighting, Entry> entries = new LinkedHashMap<>();

    private static final class Entry {
        final Witness witness;
        final boolean fails;
        long count = 1;

        Entry(Witness witness, boolean fails) {
            this.witness = witness;
            this.fails = fails;
        }
    }

    Ledger(Program program, Request request) {
        this.program = program;
        this.request = request;
    }

    /** Counts the sighting if it is known, and returns whether it is. */
    boolean countAgain(Sighting sighting) {
        Entry entry = entries.get(sighting);
        if (entry != null) {
            entry.count++;
        }
        return entry != null;
    }

    boolean fails(Sighting sighting) {
        return switch (sighting.kind()) {
            case OUTCOME -> request.forbidden.test(sighting.text());
            case DEADLOCK, LIVELOCK, EXCEPTION -> true;
            case GUARDED_RACE -> request.guarding;
            case RACE, STRAY_EXCEPTION -> false;
        };
    }

    /** Takes a traced execution that shows the sighting. */
    void add(Sighting sighting, boolean fails, Ending traced) {
        Token token = new Token(
                program.name(), traced.schedule(), request.weakening, request.guarding, sighting.fingerprint());
        Witness witness =
                Narrator.witness(token.text(), traced.trace(), traced.races().get(sighting));
        entries.put(sighting, new Entry(witness, fails));
    }

    List<Outcome> outcomes() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().kind() == Sighting.Kind.OUTCOME)
                .map(entry -> new Outcome(entry.getKey().text(), entry.getValue().count, entry.getValue().witness))
                .sorted(Comparator.comparing(Outcome::text))
                .toList();
    }

    /** Those that fail the test come first. */
    List<Finding> findings() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().kind() != Sighting.Kind.OUTCOME)
                .map(entry -> finding(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(finding -> !finding.fails()))
                .toList();
    }

    private static Finding finding(Sighting sighting, Entry entry) {
        Finding.Kind kind = switch (sighting.kind()) {
            case DEADLOCK -> Finding.Kind.DEADLOCK;
            case LIVELOCK -> Finding.Kind.LIVELOCK;
            case RACE, GUARDED_RACE -> Finding.Kind.DATA_RACE;
            default -> Finding.Kind.EXCEPTION;
        };
        String sentence = kind == Finding.Kind.DATA_RACE ? "a data race on " + sighting.text() : sighting.text();
        return new Finding(kind, sentence, entry.witness, entry.fails);
    }
}
