package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code init} and {@code check} on text as centres store it, and very large texts in a small heap.
 */
@Slow
class StoredTextTest {
  @TempDir Path folder;
  private Installation gateway;

  @BeforeEach
  void unpack() throws IOException {
    gateway = Installation.in(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          MARIADB    | LONGTEXT       | <p>Die Br&uuml;cke ist <b>alt</b>.</p>           | format: html
          MARIADB    | VARBINARY(200) | Die Brücke ist alt.                              | text: body
          POSTGRESQL | xml            | <text><u>Die Brücke ist <hi>alt</hi>.</u></text> | format: xml
          POSTGRESQL | bytea          | Die Brücke ist alt.                              | text: body
          SQLITE     | TEXT           | {"lines": ["Die Br\\u00fccke ist alt."]}         | format: json
          """)
  void initChoosesTheColumnByWhatItHolds(Engine engine, String type, String text, String setting)
      throws IOException {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE page (kind VARCHAR(20), node INTEGER, lang VARCHAR(2), body "
                    + type
                    + ", PRIMARY KEY (node, lang))",
                "INSERT INTO page VALUES ('front page', 1, 'de', '%1$s'), ('story', 1, 'at', '%1$s')"
                    .formatted(text));
    gateway.environment().put("BACKEND_PASSWORD", database.password());
    gateway.run("init", database.url(), "--user", database.user());
    assertThat(gateway.configuration()).contains("text: body", "id: [node, lang]", setting);
    assertThat(gateway.run("search", "gateway.yaml", "\"Brücke ist alt\""))
        .contains("Die [Brücke ist alt].", "2 hits");
  }

  @Test
  void checkNamesTheCureForMarkupAndForDoubleEncoding() {
    TestDatabase database =
        Engine.MARIADB
            .create(folder)
            .texts("t", List.of("<p>Die BrÃ¼cke in Bonn</p>", "<p>a <b>b</p>"));
    TestGateway.write(
        folder.resolve("gateway.yaml"), database.configuration("table: t, text: text"));
    String report = gateway.run("check", "gateway.yaml");
    assertThat(report).contains("Add \"format: html\"", "doubly encoded, as in \"Ã¼\"");
    String select = report.replaceFirst("(?s).*select: (.*?), with \"text: decoded\".*", "$1");
    TestGateway.write(
        folder.resolve("gateway.yaml"),
        database.configuration("select: '" + select + "', text: decoded, format: xml"));
    assertThat(gateway.run("check", "gateway.yaml", "--query", "Brücke"))
        .contains("1 hit for Brücke", "ill-formed XML", " 0 doubly encoded characters")
        .doesNotContain("doubly encoded, as in");
  }

  @ParameterizedTest
  @CsvSource({"html, <span>, </span>", "xml, <hi>, </hi>", "json, [, ]"})
  void readsHugeAndDeepTextsInASmallHeapOrSaysWhyNot(String format, String open, String close)
      throws IOException {
    String sentence =
        format.equals("json")
            ? "\"The river runs by the old mill and on to the sea.\","
            : "<p>The river runs by the old mill, and past the farms and the long grey wall of the town, and on to the sea.</p>";
    String huge = sentence.repeat(10_000_000 / sentence.length());
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .texts(
                "t",
                List.of(
                    open + huge + "\"A weir.\"" + close,
                    open.repeat(10_000) + "\"A weir.\"" + close.repeat(10_000)))
            .texts("dense", List.of("<b>a</b>".repeat(1_000_000)));
    TestGateway.write(
        folder.resolve("gateway.yaml"),
        database.configuration(
            "table: t, text: text, timeout: 100s, snapshot: true, format: " + format));
    assertThat(gateway.run("search", "gateway.yaml", "weir")).contains("2 hits");
    gateway.run("snapshot", "gateway.yaml");
    assertThat(gateway.run("search", "gateway.yaml", "weir")).contains("2 hits");
    if (format.equals("html")) {
      TestGateway.write(
          folder.resolve("gateway.yaml"),
          database.configuration("table: dense, text: text, format: html"));
      assertThat(gateway.attempt("search", "gateway.yaml", "weir").output())
          .contains("too many for this heap");
    }
  }
}
