package org.fcsgateway.server.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.core.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadableRecordsTest {
  @TempDir Path folder;

  private List<String> records(String template, String input) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.xsl"),
            """
            <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:template match="/">%s</xsl:template>
            </xsl:stylesheet>
            """
                .formatted(template));
    ReadableRecords records = new ReadableRecords();
    Stylesheet.of(file).transform(XmlParser.parse(input).getRoot(), records);
    return records.elements();
  }

  @Test
  void declaresInEachRecordTheNamespacesThatItInherits() throws IOException {
    assertThat(
            records(
                "<xsl:sequence select='*/*'/>",
                "<all xmlns='urn:a' xmlns:p='urn:p'><one p:n='1'><p:in/></one><two/></all>"))
        .containsExactly(
            "<one xmlns=\"urn:a\" xmlns:p=\"urn:p\" p:n=\"1\"><p:in/></one>",
            "<two xmlns=\"urn:a\" xmlns:p=\"urn:p\"/>");
  }

  @Test
  void keepsNamespacesThatAreUndeclaredOrBoundAnew() throws IOException {
    String record =
        """
        <r xmlns="urn:a" xmlns:p="urn:p"><bare xmlns=""><p:in xmlns:p="urn:q" xml:lang="de"/></bare><p:after/></r>""";
    assertThat(records("<xsl:copy-of select='*'/>", record)).containsExactly(record);
  }

  @Test
  void keepsTextAsTextAndLeavesOutWhatIsNoPartOfARecord() throws IOException {
    assertThat(
            records(
                """
                before<r a="{*}"><xsl:comment>c</xsl:comment><xsl:processing-instruction name="p"/>
                <xsl:value-of select="*" disable-output-escaping="yes"/><xsl:sequence select="1, 2"/></r>after""",
                "<t>&lt;b>\"𝄞&amp;</t>"))
        .containsExactly("<r a=\"&lt;b&gt;&quot;𝄞&amp;\">&lt;b&gt;\"𝄞&amp;1 2</r>");
  }
}
