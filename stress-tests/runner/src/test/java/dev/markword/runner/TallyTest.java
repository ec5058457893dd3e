package dev.markword.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.results.Declaration;
import dev.markword.runner.results.Expectation;
import dev.markword.runner.results.Status;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Traits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TallyTest {
    @Test
    void aRetryCanConvictATestThatMadeWayButNotClearIt() {
        assertThat(statusAfter(Reply.End.SAMPLED)).isEqualTo(Status.PASSED);
        assertThat(statusAfter(Reply.End.STUCK, Reply.End.SAMPLED)).isEqualTo(Status.INCONCLUSIVE);
        assertThat(statusAfter(Reply.End.STUCK, Reply.End.HUNG)).isEqualTo(Status.ERROR);
    }

    private static Status statusAfter(Reply.End... ends) {
        List<Declaration> declared = List.of(new Declaration("1", Expectation.ACCEPTABLE, ""));
        Tally tally = new Tally(
                new TestEntry("a.T", "a.T", "a.T_jcstress", "", 2, false, declared, ""),
                new Traits("", List.of(), List.of(), List.of(List.of())),
                false);
        for (Reply.End end : ends) {
            tally.add(
                    tally.jobs().get(0),
                    new Tally.Setting("default", List.of(), false),
                    new Reply.Slice(end, "", "", Map.of("1", 10L), Map.of(), 1, false));
        }
        return tally.result(new RerunCommand(new RunRequest()), "", null).status();
    }
}
