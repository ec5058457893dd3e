package dev.markword.results.report;

import dev.markword.results.Finding;
import dev.markword.results.TestResult;
import dev.markword.results.Verdict;
import dev.markword.results.text.Figures;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes {@code junit.xml}. It is green only if the run is: JUnit has no word for inconclusive, so such a test is an
 * error, and a regression or an interruption is a test case of its own.
 */
final class JunitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    /** The element is {@code system-out} for a test that passed. */
    private record Case(
            String className, String name, long millis, String element, String type, String message, String text) {}

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(Judgement run) {
        StringWriter text = new StringWriter();
        try {
            new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document(run);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to memory failed", e);
        }
        return text + "\n";
    }

    private static List<Case> cases(Judgement run) {
        List<Case> cases = new ArrayList<>(
                run.results().tests().stream().map(JunitXml::toCase).toList());
        for (Finding finding : run.regressions()) {
            if (finding.kind() != Finding.Kind.NEW_FAILURE) {
                cases.add(new Case(
                        "markword.baseline",
                        finding.line(),
                        0,
                        "failure",
                        "regression",
                        finding.detail(),
                        finding.line()));
            }
        }
        if (run.verdict() == Verdict.INCONCLUSIVE) {
            run.shortfall()
                    .ifPresent(why ->
                            cases.add(new Case("markword.run", "completes", 0, "error", "inconclusive", why, why)));
        }
        return cases;
    }

    private static Case toCase(TestResult test) {
        String element = switch (test.status()) {
            case FAILED -> "failure";
            case ERROR, INCONCLUSIVE -> "error";
            case SKIPPED -> "skipped";
            case PASSED -> "system-out";
        };
        int dot = test.name().lastIndexOf('.');
        return new Case(
                dot < 1 ? test.family() : test.name().substring(0, dot),
                test.name().substring(dot + 1),
                test.millis(),
                element,
                test.status().label(),
                TestText.why(test),
                TestText.of(test));
    }

    private void document(Judgement run) throws XMLStreamException {
        List<Case> cases = cases(run);
        xml.writeStartDocument("UTF-8", "1.0");
        for (String element : List.of("testsuites", "testsuite")) {
            open(element);
            attribute("name", ("markword " + run.results().environment().label()).strip());
            attribute("tests", String.valueOf(cases.size()));
            attribute("failures", count(cases, "failure"));
            attribute("errors", count(cases, "error"));
            attribute("time", Figures.seconds(run.results().run().elapsedMillis()));
        }
        attribute("skipped", count(cases, "skipped"));
        for (Case each : cases) {
            testCase(each);
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
        xml.close();
    }

    private void testCase(Case test) throws XMLStreamException {
        open("testcase");
        attribute("classname", test.className());
        attribute("name", test.name());
        attribute("time", Figures.seconds(test.millis()));
        open(test.element());
        if (!test.element().equals("system-out")) {
            attribute("message", test.message());
            if (!test.element().equals("skipped")) {
                attribute("type", test.type());
            }
        }
        xml.writeCharacters(legal(test.text()));
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static String count(List<Case> cases, String element) {
        return String.valueOf(
                cases.stream().filter(each -> each.element().equals(element)).count());
    }

    private void open(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }

    private void attribute(String name, String value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value));
    }

    /** XML 1.0 has no escape for most control characters, and a crashed JVM's output can hold any. */
    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
