package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.markword.explorer.witness.Token;
import dev.markword.fixtures.Litmus;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What takes a second JVM to show. */
class OwnJvmTest {
    @Test
    void aTokenRepeatsItsFailureInAnotherJvmWhichAStuckThreadThenSpoils() throws Exception {
        try (InExploringJvm.Fork other = new InExploringJvm.Fork()) {
            for (String name : FixturesTest.faulty().toList()) {
                String found = InExploringJvm.shared().call(OwnJvmTest.class, "find", List.of(name));
                String token = found.lines().findFirst().orElseThrow();
                assertThat(other.call(OwnJvmTest.class, "replay", List.of(token)))
                        .isEqualTo(found);
            }
            assertThat(other.call(OwnJvmTest.class, "spoil", List.of("Spoilers.BlocksInAnInitializer")))
                    .matches("CompletableFuture.join at Spoilers.java:\\d+ does not return.*");
        }
    }

    @Test
    void aJvmWithoutTheFlagsIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Explorer.open(Litmus.class, Request.of(1)))
                .withMessageContaining("jvmFlags");
    }

    String find(String name) throws Exception {
        Class<?> test = Fixtures.named(name);
        return describe(test, Fixtures.explore(test));
    }

    String replay(String token) throws Exception {
        Class<?> test = Tests.named(Token.testName(token));
        Result result = Fixtures.replay(test, token);
        assertThat(result.obstacle()).as(token).isNull();
        return describe(test, result);
    }

    String spoil(String name) throws Exception {
        Result result = Fixtures.explore(Fixtures.named(name));
        assertThat(Explorer.isSpoilt()).isTrue();
        assertThat(result.findings()).isEmpty();
        return result.obstacle();
    }

    private static String describe(Class<?> test, Result result) {
        var failure = Fixtures.failure(test, result).orElseThrow();
        return failure.getValue().token() + "\n" + failure;
    }
}
