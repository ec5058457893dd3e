package dev.markword.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsFileTest {
    private static final String MINIMAL = """
            {"format": 1, "environment": {},
             "tests": [{"name": "a.locks.Race", "status": "passed", "samples": 7,
                        "outcomes": [{"id": "0, 0", "count": 7, "expect": "ACCEPTABLE", "description": "café"}]}]}""";

    @TempDir
    Path folder;

    @Test
    void opensAFileWithOnlyTheRequiredFields() throws IOException {
        RunResults results = read(MINIMAL);
        assertThat(results.tests())
                .containsExactly(TestResult.builder("a.locks.Race", Status.PASSED)
                        .family("locks")
                        .samples(7)
                        .outcomes(List.of(new Outcome("0, 0", 7, Expectation.ACCEPTABLE, "café")))
                        .build());
        assertThat(results.selection()).isEqualTo(Selection.ALL);
        assertThat(results.verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void ignoresLetterCaseAndFieldsThatItDoesNotKnow() throws IOException {
        String edited = MINIMAL.replace("passed", "PASSED")
                .replace("ACCEPTABLE", "acceptable")
                .replace("{},", "{\"rack\": [1]}, \"note\": 2,");
        assertThat(read(edited)).isEqualTo(read(MINIMAL));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void opensAFileSavedWithAByteOrderMark(String charset) throws IOException {
        Path saved = Files.writeString(
                folder.resolve("saved.json"), "\uFEFF" + MINIMAL.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(ResultsFile.read(saved)).isEqualTo(read(MINIMAL));
    }

    @Test
    void takesWholeNumbersWithAPointButNoFractions() throws IOException {
        assertThat(read(MINIMAL.replace(": 7", ": 7.0").replace(": 1,", ": 1.0,")))
                .isEqualTo(read(MINIMAL));
        assertThatThrownBy(() -> read(MINIMAL.replace(": 7", ": 0.5"))).hasMessageContaining("tests[0].samples");
    }

    @Test
    void believesAForbiddenOutcomeOverTheStatus() throws IOException {
        assertThat(read(MINIMAL.replace("ACCEPTABLE", "FORBIDDEN")).verdict()).isEqualTo(Verdict.FAILED);
    }

    @Test
    void callsEveryPrefixTruncated() {
        String whole = MINIMAL.replace("{},", "{}, \"run\": {\"deep\": false},");
        for (int length = 1; length < whole.length(); length++) {
            String prefix = whole.substring(0, length);
            assertThatThrownBy(() -> read(prefix), "%s", prefix)
                    .isInstanceOf(ResultsException.class)
                    .hasMessageContaining("is truncated");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format": 1     | "format": 2                  | has the newer format 2
            "format": 1     | "version": 1                 | it has no format number
            "tests"         | "cases"                      | tests is missing
            "passed"        | "green"                      | tests[0].status cannot be "green"
            "passed"        | null                         | tests[0].status has the wrong type
            "samples": 7,   | ''                           | tests[0].samples is missing
            "count": 7      | "count": -7                  | in tests[0].outcomes[0], count is negative
            "count": 7      | "count": null                | tests[0].outcomes[0].count has the wrong type
            "tests": [      | "tests": [null,              | tests[0] has the wrong type
            "tests": [      | "tests": null, "x": [        | tests has the wrong type
            {},             | {}, "run": 3,                | run has the wrong type
            {},             | {}, "selection": {"filter": "("}, | the filter is not a regular expression
            {},             | {}, "selection": {"shard": {"index": 3, "count": 2}}, | there is no shard 3/2
            ]}]}            | ]}]} {}                      | it is not valid JSON at line 3
            """)
    void namesWhatIsWrong(String good, String bad, String complaint) {
        assertThatThrownBy(() -> read(MINIMAL.replace(good, bad)))
                .isInstanceOf(ResultsException.class)
                .hasMessageContainingAll("results.json", complaint);
    }

    @Test
    void writesWhileInterruptedAndLeavesNoDraft() throws IOException {
        RunResults results = read(MINIMAL);
        Thread.currentThread().interrupt();
        try {
            ResultsFile.write(results, folder.resolve(ResultsFile.NAME));
        } finally {
            Thread.interrupted();
        }
        assertThat(folder.toFile().list()).containsExactly(ResultsFile.NAME);
        assertThat(ResultsFile.read(folder)).isEqualTo(results);
    }

    private RunResults read(String json) throws IOException {
        return ResultsFile.read(Files.writeString(folder.resolve(ResultsFile.NAME), json));
    }
}
