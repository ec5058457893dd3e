package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.markword.fixtures.Budgets;
import dev.markword.results.ResultsFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** The files that one real run leaves. Its baseline has a test that the suite does not. */
class OutputsIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path SUITES = Path.of("src", "test", "suites").toAbsolutePath();

    @TempDir
    static Path folder;

    private static Shell run;

    @BeforeAll
    static void runASuite() throws Exception {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        String jar = Shell.JAR.toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-cp",
                                jar,
                                "-processorpath",
                                jar,
                                "-d",
                                classes.toString(),
                                SUITES.resolve("mixed/Mixed.java").toString()))
                .isZero();
        Files.writeString(folder.resolve("old.json"), """
                {"format": 1, "environment": {},
                 "tests": [{"name": "mixed.Gone", "status": "passed", "samples": 1, "outcomes": []}]}""");
        run = Shell.markword(
                        folder,
                        "run",
                        "--suite",
                        classes + File.pathSeparator + SUITES,
                        "--shard",
                        "1/1",
                        "--baseline",
                        "old.json",
                        "--budget",
                        Budgets.UNTIL_JUDGED)
                .exited(1);
    }

    @Test
    void theRecordObeysTheSchemaAndUsesNoFieldThatItLacks() throws Exception {
        JsonNode results = JSON.readTree(output("results.json").toFile());
        assertThat(schemaErrors(results)).isEmpty();
        ((ObjectNode) results.at("/tests/0")).put("status", "green").put("undocumented", 1);
        assertThat(schemaErrors(results)).hasSize(2);
    }

    @Test
    void theManualsSmallestFileObeysTheSchemaAndOpens() throws Exception {
        String manual = Files.readString(Shell.PROJECT.resolve("docs/results.md"));
        String example = manual.split("```json\n", -1)[1].split("```", -1)[0];
        assertThat(schemaErrors(JSON.readTree(example))).isEmpty();
        Files.writeString(folder.resolve("least.json"), example);
        Shell.markword(folder, "report", "least.json").exited(0);
        assertThat(folder.resolve("index.html")).content().contains("com.acme.Handoff");
    }

    @Test
    void junitXmlHasACaseForEachTestAndRegression() throws Exception {
        assertThat(junit("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)"))
                .isEqualTo("421");
        assertThat(junit("//testcase[@name='Fails']/failure")).contains("Always <b>wrong</b> | bad.", "Rerun: ");
        assertThat(junit("//testcase[@name='Throws']/error")).contains("IllegalStateException: on purpose");
        assertThat(junit("//testcase[@name='Passes']/system-out")).contains("rarer than 1 in", "they are not");
        assertThat(junit("//testcase[@classname='markword.baseline']/failure")).contains("vanished: mixed.Gone");
    }

    @Test
    void theSummaryPutsFailuresFirstAndBoundsThePasses() {
        assertThat(output("summary.md"))
                .content()
                .containsSubsequence(
                        "## markword: failed",
                        "3 tests: 1 failed, 1 error, 1 passed",
                        "### Failed: mixed.Mixed.Fails",
                        "Always \\<b\\>wrong\\</b\\> \\| bad.",
                        "To run it again",
                        "| vanished | yes | mixed.Gone |",
                        "### Interesting outcomes",
                        "rarer than 1 in",
                        "they are not");
    }

    @Test
    void theConsoleNamesTheRegression() {
        assertThat(run.out()).contains("REGRESSION vanished: mixed.Gone");
    }

    @Test
    void theRecordHasTheActorsSource() {
        assertThat(ResultsFile.read(output("results.json")).tests())
                .filteredOn(test -> test.name().endsWith("Fails"))
                .extracting(test -> test.source().methods().get(0).code())
                .containsExactly("public void actor(I_Result r) {\n    r.r1 = -1;\n}");
    }

    @Test
    void reportRebuildsEveryOutputFromTheRecord() throws Exception {
        Shell.markword(folder, "report", "--baseline", "old.json", "--out", "again")
                .exited(0);
        Shell.markword(folder, "report", "--out", "plain").exited(0);
        for (String name : List.of("index.html", "junit.xml", "summary.md", "outcomes.csv")) {
            assertThat(folder.resolve("again").resolve(name)).hasSameBinaryContentAs(output(name));
            assertThat(folder.resolve("plain").resolve(name)).hasSameBinaryContentAs(output(name));
        }
    }

    private static Set<ValidationMessage> schemaErrors(JsonNode results) throws IOException {
        JsonNode schema =
                JSON.readTree(Shell.PROJECT.resolve("docs/results.schema.json").toFile());
        forbidUnknownFields(schema);
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(results);
    }

    /** The published schema allows new fields; this version must document all of its own. */
    private static void forbidUnknownFields(JsonNode schema) {
        schema.forEach(OutputsIT::forbidUnknownFields);
        if (schema.has("properties")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
    }

    private static String junit(String xpath) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(xpath, new InputSource(output("junit.xml").toUri().toString()));
    }

    private static Path output(String name) {
        return folder.resolve("results").resolve(name);
    }
}
