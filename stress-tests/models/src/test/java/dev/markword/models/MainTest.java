package dev.markword.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            soak --duration 10       | --duration '10' is not a duration
            soak --duration 20s      | give 2m or more
            mutants no-such-fault    | there is no mutant 'no-such-fault'; choose from no-heavy-barrier,
            mutants No-Heavy-Barrier | run this from the root of the checkout
            model --interleavings 0  | give 1 or more
            """)
    void badInputGetsOneLine(String arguments, String message) {
        StringWriter err = new StringWriter();
        int exit = Main.commandLine().setErr(new PrintWriter(err, true)).execute(arguments.split(" "));
        assertThat(exit).isEqualTo(2);
        assertThat(err.toString()).contains(message).hasLineCount(1);
    }
}
