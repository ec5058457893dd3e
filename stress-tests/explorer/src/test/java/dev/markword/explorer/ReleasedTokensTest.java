package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.witness.Token;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Tokens that a release wrote for the faulty fixtures. What each showed names the fixture's lines, so those must stay. */
@ExtendWith(InExploringJvm.class)
class ReleasedTokensTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/released/f1a1ec8-tokens.txt")
    void aTokenOfAnEarlierReleaseGivesItsFailureAgain(String token) throws Exception {
        Class<?> test = Tests.named(Token.testName(token));

        Result replayed = Fixtures.replay(test, token);

        assertThat(Token.parse(token).isEarlier()).isTrue();
        assertThat(replayed.obstacle()).isNull();
        assertThat(Fixtures.failure(test, replayed)).isPresent();
    }
}
