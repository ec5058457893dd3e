package dev.markword.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ComparisonTest {
    private static final Case ONE_LOCK = Case.ALL.get(0);

    @Test
    void theRatioIsAgainstTheFasterJdkLockWithBothErrors() {
        Score slow = new Score(50, 1);
        Score fast = new Score(100, 3);
        Score engine = new Score(250, 10);
        for (Comparison comparison : List.of(
                new Comparison(ONE_LOCK, slow, fast, engine, null),
                new Comparison(ONE_LOCK, fast, slow, engine, null))) {
            assertThat(comparison.ratio().mean()).isEqualTo(2.5);
            assertThat(comparison.ratio().error()).isCloseTo(0.125, within(1e-9));
            assertThat(comparison.nanosSaved()).isEqualTo(6);
            assertThat(comparison.row()).doesNotContain("missed");
        }
    }

    @Test
    void aRatioBelowItsFloorSaysSo() {
        assertThat(withRatio(1.9).row()).contains("1.90", "2.00 (missed)");
    }

    @Test
    void theChartIsXmlWithALabelForEachBar() throws Exception {
        String svg = Chart.of(Map.of("JDK <17>", List.of(withRatio(0.1), withRatio(500))));
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertThat(chart.getDocumentElement().getTextContent()).contains("JDK <17>", ONE_LOCK.title(), "0.10", "500");
    }

    private static Comparison withRatio(double ratio) {
        return new Comparison(ONE_LOCK, new Score(1, 0), new Score(1, 0), new Score(ratio, 0), null);
    }
}
