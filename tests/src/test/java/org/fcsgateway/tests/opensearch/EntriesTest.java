package org.fcsgateway.tests.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntriesTest {
  @TempDir Path folder;

  private Reply search(String feed) {
    try (StandIn service = new StandIn(request -> request.xml(feed));
        TestGateway gateway = TestGateway.start(folder, Feeds.serving(service.url(), ""))) {
      return gateway.fcs().search("cat");
    }
  }

  private static String atom(String entry) {
    return "<feed xmlns='http://www.w3.org/2005/Atom' xml:base='https://example.org/a/'><totalResults>1</totalResults><entry>"
        + entry
        + "</entry></feed>";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <summary>cat &lt;b&gt; dog</summary> | [cat] <b> dog
      <summary type='html'>&lt;p&gt;Two &lt;em&gt;cats&lt;/em&gt; &amp;amp; I</summary> | Two [cats] & I
      <content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'><p>Two</p><p><b>cats</b></p></div></content> | Two [cats]
      <summary>In short</summary><content>A whole cat</content> | A whole [cat]
      <title>Error</title><link href='error.html'/><summary>A cat errs</summary> | A [cat] errs
      """)
  void readsEachKindOfText(String entry, String hit) {
    assertThat(search(atom(entry)).hits()).containsExactly(hit);
  }

  @Test
  void findsTheLinkAndThePid() {
    Reply reply =
        search(
            atom(
                "<title>cat</title><id>hdl:4711/9</id><link rel='edit' href='x'/><link href='b/1'/>"));
    assertThat(reply.links()).containsExactly("https://example.org/a/b/1");
    assertThat(reply.pids()).containsExactly("hdl:4711/9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<error>No index</error>",
        "<rss><channel><totalResults>-1</totalResults></channel></rss>",
        "<rss><channel><title>Error</title></channel></rss>",
        "<rss><channel><item><title>Error: no index</title></item></channel></rss>"
      })
  void neverTakesAnErrorForAResult(String answer) {
    Reply reply = search(answer);
    assertThat(reply.records()).isEmpty();
    assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
  }
}
