package dev.markword.benchmarks.applications;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.Random;
import javax.xml.transform.Templates;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.apache.xalan.processor.TransformerFactoryImpl;

/** Has Xalan turn lists of orders into sorted tables. */
final class Stylesheets {
    private static final int DOCUMENTS = 100;
    private static final int ORDERS = 500;

    private static final String STYLESHEET = """
            <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:template match="/orders">
                <table total="{sum(order/@price)}">
                  <xsl:for-each select="order[@price > 10]">
                    <xsl:sort select="@price" data-type="number"/>
                    <tr><td><xsl:value-of select="concat(@id, ': ', .)"/></td><td><xsl:value-of select="@price"/></td></tr>
                  </xsl:for-each>
                </table>
              </xsl:template>
            </xsl:stylesheet>
            """;

    private Stylesheets() {}

    static long run() throws TransformerException {
        Templates templates = new TransformerFactoryImpl().newTemplates(new StreamSource(new StringReader(STYLESHEET)));
        Random random = new Random(1);
        long digest = 0;
        for (int i = 0; i < DOCUMENTS; i++) {
            StringWriter table = new StringWriter();
            templates
                    .newTransformer()
                    .transform(new StreamSource(new StringReader(orders(random))), new StreamResult(table));
            digest += table.toString().hashCode();
        }
        return digest;
    }

    private static String orders(Random random) {
        StringBuilder xml = new StringBuilder("<orders>");
        for (int id = 0; id < ORDERS; id++) {
            xml.append("<order id='").append(id).append("' price='").append(random.nextInt(1000));
            xml.append("'>item ").append(random.nextInt(100)).append("</order>");
        }
        return xml.append("</orders>").toString();
    }
}
