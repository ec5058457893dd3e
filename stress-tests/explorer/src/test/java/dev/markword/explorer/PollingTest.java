package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.verdict.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Executions that come near the limit on steps. They are slow, so each test has few of them. */
@ExtendWith(InExploringJvm.class)
class PollingTest {
    @ParameterizedTest
    @CsvSource({"BesideANapper, 60", "UnderASpinLock, 60", "BesideASleeper, 1", "SpinsBeforeItAsks, 1"})
    @Tag("matrix")
    void aLoopThatAFairSchedulerEndsIsNoObstacle(String name, String executions) throws Exception {
        Result result = explore(name, Integer.parseInt(executions));
        assertThat(result.obstacle()).isNull();
        assertThat(result.outcomes()).extracting(Outcome::text).containsExactly("TERMINATED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AwaitsLongWork", "TimesLongWork"})
    @Tag("matrix")
    void aTimeoutThatOnlyTheLengthOfTheWorkBroughtOnIsNeitherFailureNorPass(String name) throws Exception {
        Result result = explore(name, 1);
        assertThat(result.outcomes()).isEmpty();
        assertThat(result.obstacle()).contains("gave \"false\", but it was so long");
    }

    @Test
    @Tag("matrix")
    void shortNapsDoNotRunOutBecauseTheWorkIsLong() throws Exception {
        Result result = explore("NapsThroughLongWork", 1);
        assertThat(result.obstacle()).isNull();
        assertThat(result.outcomes()).extracting(Outcome::text).containsExactly("true");
    }

    @Test
    void theReplayOfAHarmlessRaceBelievesNoMoreThanTheSearchDid() throws Exception {
        String token = explore("AwaitsLongWork", 1).findings().get(0).witness().token();
        Result replayed = Fixtures.replay(Fixtures.named("Polling.AwaitsLongWork"), token);
        assertThat(replayed.findings()).extracting(Finding::kind).containsExactly(Verdict.Kind.RACE);
        assertThat(replayed.outcomes()).isEmpty();
        assertThat(replayed.obstacle()).contains("gave \"false\", but it was so long");
    }

    @Test
    @Tag("matrix")
    void aShareDoesNotEndInAMonitorThatOthersWouldReallyBlockOn() throws Exception {
        Result result = explore("FillsAHashtableAfterLongWork", 1);
        assertThat(result.obstacle()).isNull();
        assertThat(result.outcomes()).extracting(Outcome::text).containsExactly("true");
    }

    @Test
    @Tag("matrix")
    void aLongTestWithNoTimeoutStillFails() throws Exception {
        assertThat(explore("WrongAfterLongWork", 1).outcomes())
                .extracting(Outcome::text)
                .contains("false");
    }

    @Test
    void shortTurnsStillLetAThreadOvertakeAndTheResultNamesThem() throws Exception {
        Class<?> test = Fixtures.named("Polling.OvertakenAfterLongWork");
        Result result = Fixtures.explore(test, Fixtures.request(test), 1, 200);
        assertThat(result.outcomes()).extracting(Outcome::text).containsExactlyInAnyOrder("false", "true");
        assertThat(result.coverage()).isEqualTo(Coverage.SAMPLED);
        assertThat(result.bounds()).contains("short turns");
    }

    private static Result explore(String name, int executions) throws ClassNotFoundException {
        Class<?> test = Fixtures.named("Polling." + name);
        return Fixtures.explore(test, Fixtures.request(test), executions, executions);
    }
}
