package org.fcsgateway.tests.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswersTest {
  private static String read(String xml) {
    return new HttpAnswer(200, xml).xml().getStringValue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <a>K&auml;se&nbsp;&amp;</a>                                   | Käse\u00a0&
      <!DOCTYPE a SYSTEM "http://127.0.0.1:1/a.dtd"><a>K&auml;se</a> | Käse
      <!DOCTYPE a [<!ENTITY e "mine">]><a>&e;</a>                   | mine
      <!DOCTYPE a [<!ENTITY e SYSTEM "pom.xml">]><a>[&e;]</a>       | []
      <a>R & D &nosuch; a&#1;b\u0002c</a>                           | R & D &nosuch; abc
      <a><![CDATA[&auml; & ]]>&auml;</a>                            | &auml; & ä
      <a>&#xD83D;&#xDE00;</a>                                       | 😀
      `  <?xml version="1.0" encoding="UTF-16"?><a>ä</a>`           | ä
      """)
  void readsBentXmlWithoutLoadingAnything(String xml, String text) {
    assertThat(read(xml)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | <a><b>cut                                      | malformed or cut off
      200 | <a/>Traceback                                  | Traceback
      200 | ''                                             | empty
      200 | <!DOCTYPE html><html><h1>Sign in</h1></html>   | an HTML page, HTTP 200: "Sign in"
      503 | Try later                                      | HTTP 503: "Try later"
      """)
  void namesTheCauseOfAnUnreadableAnswer(int status, String text, String cause) {
    assertThatThrownBy(() -> new HttpAnswer(status, text).xml())
        .satisfies(failure -> assertThat(BackendFailure.describe(failure)).contains(cause));
  }

  @Test
  void refusesEntitiesThatMultiply() {
    String entities =
        IntStream.range(1, 10)
            .mapToObj(i -> "<!ENTITY e" + i + " \"" + ("&e" + (i - 1) + ";").repeat(10) + "\">")
            .collect(joining());
    assertThatThrownBy(() -> read("<!DOCTYPE a [<!ENTITY e0 \"x\">" + entities + "]><a>&e9;</a>"))
        .isInstanceOf(BackendFailure.class);
  }

  @Test
  void turnsHtmlIntoTextWithItsHighlights() {
    XdmNode record =
        XmlParser.parse(
            "<record><text format='html'>A &lt;b>big cat&lt;/b>&lt;br>&amp;amp; &lt;script>x&lt;/script>a&#10;&#10;dog</text>"
                + "<text> Next <mark>cat</mark></text><field name='link'>javascript:x</field><field name='link'>../a b</field></record>");
    Candidate candidate =
        Records.candidate(record, null, URI.create("http://example.org/s/t/search"));
    assertThat(candidate.text()).isEqualTo("A big cat & a dog\n\nNext cat");
    assertThat(candidate.highlights().stream().map(span -> span.of(candidate.text())))
        .containsExactly("big cat", "cat");
    assertThat(candidate.fields().link()).contains("http://example.org/s/a%20b");
  }
}
