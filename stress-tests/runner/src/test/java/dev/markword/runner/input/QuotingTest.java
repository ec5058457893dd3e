package dev.markword.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotingTest {
    private static final List<String> AWKWARD = List.of(
            "",
            "a b",
            "it's",
            "^a\\.B\\$C$",
            "\"x\"",
            "%PATH%",
            "a&b|c>d",
            "C:\\my dir\\",
            "$(id)",
            "`id`",
            "-Dx=1,2;3");

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPosixShellHandsEachWordOnUnchanged() throws Exception {
        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + Quoting.POSIX.line(AWKWARD)).start();
        assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactlyElementsOf(AWKWARD);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            C:\\jdk\\bin\\java -> C:\\jdk\\bin\\java
            ^a\\.B$ -> "^a\\.B$"
            C:\\my dir\\ -> "C:\\my dir\\\\"
            a&b -> "a&b"
            %PATH% -> ^%"PATH"^%
            -Dx="y" -> "-Dx="\\^""y"\\^"
            """)
    void cmdExeGetsDoubleQuotesAndCarets(String word, String quoted) {
        assertThat(Quoting.WINDOWS.line(List.of(word))).isEqualTo(quoted);
    }
}
