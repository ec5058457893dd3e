package dev.markword.explorer;

import dev.markword.explorer.execution.Ending;
import dev.markword.explorer.execution.Execution;
import dev.markword.explorer.execution.Program;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.execution.Weakener;
import dev.markword.explorer.witness.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats the execution of a token. */
final class Replay {
    /** The first use of some code in a JVM takes other steps than the later ones, which the token was made from. */
    private static final int ATTEMPTS = 3;

    private final Ledger ledger;
    private @Nullable String obstacle;

    private Replay(Program program, Token token) {
        Request request = Request.of(0).weakened(token.weakening());
        ledger = new Ledger(program, token.guarding() ? request.guarding() : request);
    }

    static Result of(Program program, Token token) {
        Replay replay = new Replay(program, token);
        Watchdog.run(program, () -> replay.run(program, token), true);
        String obstacle = replay.obstacle != null ? replay.obstacle : Watchdog.spoilt();
        return new Result(
                1, replay.ledger.outcomes(), Coverage.SAMPLED, "", replay.ledger.findings(), obstacle, List.of(), true);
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
                ending.sightings().forEach(sighting -> ledger.add(sighting, ledger.fails(sighting), ending));
                obstacle = same
                        ? null
                        : "the execution does not come out as it did when the token was made; the code, its options or the JDK differ";
                return;
            }
        }
    }
}
