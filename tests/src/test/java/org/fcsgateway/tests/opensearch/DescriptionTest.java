package org.fcsgateway.tests.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionTest {
  @TempDir Path folder;
  private volatile String description = "";
  private final StandIn service =
      new StandIn(
          request ->
              request.xml(request.path().endsWith("osd") ? description : Feeds.rss("a cat")));

  @AfterEach
  void stop() {
    service.close();
  }

  private String serving(String content, String settings) {
    description =
        "<OpenSearchDescription xmlns='http://a9.com/-/spec/opensearch/1.1/'>"
            + content
            + "</OpenSearchDescription>";
    return TestGateway.serving(
        "type: opensearch\ndescription: " + service.url() + "/site/osd\n" + settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <Url type='application/rss+xml' template='find?q={searchTerms}&amp;i={startIndex}' indexOffset='0'/> | `` | /site/find?q=K%C3%A4se&i=0
      <Url type='application/rss+xml' template='/f/{searchTerms}/{startPage?}' pageOffset='0'/> | `` | /f/K%C3%A4se/0
      <Url type='application/rss+xml' template='/f?i={startIndex}&amp;q={searchTerms}'/> | index-offset: 0 | /f?i=0&q=K%C3%A4se
      <Url type='application/atom+xml' xmlns:g='urn:g' template='/f?b={g:box?}&amp;q={searchTerms}&amp;n={g:count?}'/> | `` | /f?q=K%C3%A4se
      <Url type='application/atom+xml' xmlns:g='urn:g' template='/f?b={g:box}&amp;q={searchTerms}'/> | parameters: {box: a&b} | /f?b=a%26b&q=K%C3%A4se
      <Url type='application/rss+xml' xmlns:o='http://a9.com/-/spec/opensearch/1.1/' template='/f?q={o:searchTerms}'/> | `` | /f?q=K%C3%A4se
      <InputEncoding>ISO-8859-1</InputEncoding><Url type='text/xml' template='/f?q={searchTerms}&amp;e={inputEncoding?}'/> | `` | /f?q=K%E4se&e=ISO-8859-1
      <Url type='application/rss+xml' rel='suggestions' template='/s?q={searchTerms}'/><Url type='text/xml' template='/f'><Param name='q' value='{searchTerms}'/></Url> | `` | /f?q=K%C3%A4se
      """)
  void fillsTheTemplate(String content, String settings, String expected) {
    try (TestGateway gateway = TestGateway.start(folder, serving(content, settings))) {
      assertThat(gateway.fcs().search("Käse").count()).isEqualTo(1);
      assertThat(service.last().http().getRequestURI()).hasToString(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <Url type='text/html' template='/f?q={searchTerms}'/> | `` | offers no results as RSS or Atom
      <Url type='text/xml' template='/f?q={searchTerms}&amp;k={key}'/> | `` | needs a value for {key}
      <Url type='text/xml' template='/f?q={searchTerms}'/> | parameters: {box: 1} | has no parameter {box}
      <Url type='text/xml' template='/f'/> | `` | has no {searchTerms}
      <Url type='text/xml' template='http://127.0.0.1{searchTerms}/'/> | `` | a host without parameters
      <Url type='text/xml' template='/f?q={searchTerms}'/> | match: exact | whole-text: true
      <Url type='text/xml' template='/f?q={searchTerms}'/> | indexes: {dc.title: title} | needs "field" in "syntax"
      <Url type='text/xml' template='/f?q={searchTerms}'/> | syntax: {phrase: quotes} | How a phrase is written
      """)
  void saysAtStartWhatIsWrong(String content, String settings, String problem) {
    assertThat(TestGateway.problems(folder, serving(content, settings)))
        .anySatisfy(line -> assertThat(line).startsWith("gateway.yaml:").contains(problem));
  }

  @Test
  void refusesCharactersThatTheInputEncodingLacks() {
    String yaml =
        serving(
            "<InputEncoding>ISO-8859-1</InputEncoding><Url type='text/xml' template='/f?q={searchTerms}'/>",
            "");
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(gateway.fcs().search("кот").diagnostics()).containsExactly("48");
    }
  }

  @Test
  void postsWhereTheDescriptionSaysSo() {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            serving(
                "<Url type='text/xml' method='POST' template='/f'><Parameter name='q' value='{searchTerms}'/></Url>",
                ""))) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a [cat]");
      assertThat(service.last().body()).isEqualTo("q=cat");
    }
  }

  @Test
  void readsADescriptionFromAFile() {
    serving("<Url type='text/xml' template='" + service.url() + "/f?q={searchTerms}'/>", "");
    TestGateway.write(folder.resolve("osd.xml"), description);
    try (TestGateway gateway =
        TestGateway.start(folder, TestGateway.serving("type: opensearch\ndescription: osd.xml"))) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a [cat]");
    }
  }

  @Test
  void readsTheDescriptionOnceTheServiceIsBack() {
    String yaml = serving("<Url type='text/xml' template='/f?q={searchTerms}'/>", "");
    String later = description;
    description = "";
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      description = later;
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a [cat]");
    }
  }

  @Test
  void neverCallsAHostThatOnlyTheDescriptionNames() {
    try (StandIn other = new StandIn(request -> request.xml(Feeds.rss("a cat")))) {
      String yaml =
          serving("<Url type='text/xml' template='" + other.url() + "/f?q={searchTerms}'/>", "");
      assertThat(TestGateway.problems(folder, yaml))
          .anyMatch(line -> line.contains("another host or port"));
      String later = description;
      description = "";
      try (TestGateway gateway = TestGateway.start(folder, yaml)) {
        description = later;
        assertThat(gateway.fcs().search("cat").diagnostics()).singleElement().isIn("1", "2");
      }
      assertThat(other.requests()).isEmpty();
    }
  }
}
