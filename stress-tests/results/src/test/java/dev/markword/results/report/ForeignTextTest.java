package dev.markword.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Expectation;
import dev.markword.results.Outcome;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.text.OneLine;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Whatever a suite says, a real parser of each format must read it back as that text. */
class ForeignTextTest {
    @Provide
    Arbitrary<String> text() {
        return Arbitraries.of(
                        "a",
                        "1",
                        " ",
                        "_",
                        "*",
                        "`",
                        "\\",
                        "|",
                        "\"",
                        "'",
                        ",",
                        "\n",
                        "\r",
                        "\t",
                        "<b>",
                        "</script>",
                        "<!--",
                        "]]>",
                        "&amp;",
                        "[x](y)",
                        "![",
                        "#",
                        "=",
                        "-",
                        "+",
                        "@",
                        "\0",
                        "\033",
                        "é",
                        "😀",
                        "%s",
                        "{{script}}",
                        "$1")
                .list()
                .ofMinSize(1)
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    @Property(tries = 300, seed = "1")
    void markdownCellHoldsOnlyText(@ForAll("text") String text) {
        Markdown page = new Markdown();
        page.table(List.of("left", "right"), List.of(List.of(text, "end")));
        List<String> cells = new ArrayList<>();
        Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .build()
                .parse(page.toString())
                .accept(new AbstractVisitor() {
                    @Override
                    public void visit(CustomNode node) {
                        if (node instanceof TableCell) {
                            assertThat(node.getFirstChild()).isSameAs(node.getLastChild());
                            cells.add(node.getFirstChild() instanceof Text only ? only.getLiteral() : "");
                        }
                        visitChildren(node);
                    }
                });
        assertThat(cells).containsExactly("left", "right", OneLine.of(text).strip(), "end");
    }

    @Property(tries = 300, seed = "2")
    void csvFieldIsNeverAFormula(@ForAll("text") String text) throws Exception {
        String csv = Csv.of(LabelledRun.all(List.of(failureSaying(text))));
        List<CSVRecord> rows = CSVFormat.RFC4180.parse(new StringReader(csv)).getRecords();
        assertThat(rows).hasSize(2);
        String field = rows.get(1).get(8);
        assertThat(field).isIn(text, "'" + text);
        if (!field.matches("-1[-1, ]*")) {
            assertThat(field).doesNotMatch("(?s)(\\s*[-=+@]|[\\t\\r]).*");
        }
    }

    @Property(tries = 100, seed = "3")
    void junitXmlStaysWellFormed(@ForAll("text") String text) throws Exception {
        Element root = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(JunitXml.of(failureSaying(text)))))
                .getDocumentElement();
        assertThat(root.getElementsByTagName("*").getLength()).isEqualTo(3);
        assertThat(root.getTextContent().replaceAll("\\s", ""))
                .contains(text.replaceAll("[\\x00\\e]", "\uFFFD").replaceAll("\\s", ""));
    }

    @Property(tries = 50, seed = "4")
    void pageGainsNoMarkup(@ForAll("text") String text) {
        assertThat(openingBrackets(text)).isEqualTo(openingBrackets("plain"));
    }

    private static long openingBrackets(String text) {
        return Page.of(LabelledRun.all(List.of(failureSaying(text))))
                .chars()
                .filter(c -> c == '<')
                .count();
    }

    private static Judgement failureSaying(String text) {
        TestResult test = TestResult.builder("x" + text, Status.FAILED)
                .reason(text)
                .samples(1)
                .outcomes(List.of(new Outcome(text, 1, Expectation.FORBIDDEN, text)))
                .build();
        RunResults results = new RunResults(
                new Environment(text, text, text, 1, text, text, List.of(text), text),
                Selection.ALL,
                new Execution("", 0, 0, false, Ending.COMPLETE),
                List.of(test));
        return new Judgement(results);
    }
}
