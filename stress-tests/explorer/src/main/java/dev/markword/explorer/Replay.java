package dev.markword.explorer;

import dev.markword.explorer.execution.Ending;
import dev.markword.explorer.execution.Execution;
import dev.markword.explorer.execution.Program;
import dev.markword.explorer.execution.Sighting;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.execution.Weakener;
import dev.markword.explorer.witness.Token;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Repeats the execution of a token. */
final class Replay {
    /** The first use of some code in a JVM takes other steps than the later ones, which the token was made from. */
    private static final int ATTEMPTS = 3;

    private final Ledger ledger;
    private @Nullable String obstacle;
    private @Nullable String doubt;

    private Replay(Program program, Token token, Predicate<String> forbidden) {
        Request request = Request.of(0).forbidding(forbidden).weakened(token.weakening());
        ledger = new Ledger(program, token.guarding() ? request.guarding() : request);
    }

    static Result of(Program program, Token token, Predicate<String> forbidden) {
        Replay replay = new Replay(program, token, forbidden);
        Watchdog.run(program, () -> replay.run(program, token), true);
        String obstacle = replay.obstacle != null ? replay.obstacle : Watchdog.spoilt();
        return new Result(
                1,
                replay.ledger.outcomes(),
                Coverage.SAMPLED,
                "",
                replay.ledger.findings(),
                obstacle,
                replay.doubt,
                List.of(),
                true);
    }

    private void run(Program program, Token token) {
        Weakener weakener = new Weakener(token.weakening());
        for (int attempt = 1; ; attempt++) {
            Ending ending = Execution.run(program, token.schedule().replay(), weakener, true);
            boolean same = ending.sightings().stream().anyMatch(sighting -> token.expects(sighting.fingerprint()));
            if (ending.obstacle() != null) {
                obstacle = ending.obstacle();
                return;
            } else if (same || attempt == ATTEMPTS) {
                ending.sightings().forEach(sighting -> admit(sighting, ending));
                obstacle = same
                        ? doubt
                        : "the execution does not come out as it did when the token was made; the code, its options or the JDK differ";
                return;
            }
        }
    }

    private void admit(Sighting sighting, Ending ending) {
        boolean fails = ledger.fails(sighting);
        if (fails && ending.wasRushed()) {
            doubt = sighting.asRushed();
        } else {
            ledger.add(sighting, fails, ending);
        }
    }
}
