package dev.markword.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmFlagsTest {
    private static final String OPENS = "java.base/java.lang=ALL-UNNAMED";

    @Test
    void aFlagOfTwoWordsBecomesOneHoweverItIsTyped() {
        List<String> words = List.of("--add-opens", OPENS, "-Dx=a b", "--add-opens " + OPENS, "-p", "my modules");
        assertThat(JvmFlags.joined(words))
                .containsExactly("--add-opens=" + OPENS, "-Dx=a b", "--add-opens=" + OPENS, "--module-path=my modules");
    }

    @Test
    void aLineIsSplitOutsideQuotes() {
        assertThat(JvmFlags.split(" -Xmx1g\t-Dx=\"a b\"  -ea ")).containsExactly("-Xmx1g", "-Dx=a b", "-ea");
    }

    @ParameterizedTest
    @CsvSource({
        "--add-opens, has no value",
        "--add-opens -ea, has no value",
        "-cp x.jar, --class-path",
        "Race, select tests with -t"
    })
    void refusesWithTheWayOut(String line, String message) {
        assertThatThrownBy(() -> JvmFlags.joined(JvmFlags.split(line)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
