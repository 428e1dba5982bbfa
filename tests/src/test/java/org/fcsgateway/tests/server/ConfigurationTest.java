package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.http.Gateway;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  private static final String VALID =
      """
      endpoint:
        title: {en: Letters, no: Brev på norsk}
      backends:
        letters:
          type: sql
          url: jdbc:sqlite:letters.db
          table: letter
          text: text
      resources:
        - pid: hdl:4711/1
          title: Letters
          languages: [nl, no, ger, yue]
          backend: letters
      """;

  @TempDir Path folder;

  @BeforeEach
  void createDatabase() {
    Sqlite.texts(folder.resolve("letters.db"), "letter", List.of("Dear cat."));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsAFileAsEditorsSaveIt(String charset, boolean bom) throws IOException {
    Path file =
        Files.write(
            folder.resolve("gateway.yaml"),
            ((bom ? "\uFEFF" : "") + VALID.replace("\n", "\r\n")).getBytes(charset));
    try (TestGateway gateway = TestGateway.start(file, Map.of())) {
      Xml explain = gateway.fcs().get("x-fcs-endpoint-description=true").xml();
      Xml norwegian = explain.all("title").get(1);
      assertThat(norwegian.attribute("lang") + ": " + norwegian.text())
          .isEqualTo("no: Brev på norsk");
      assertThat(explain.texts("Language")).containsExactly("nld", "nor", "deu", "yue");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hdl:4711/1", "http://hdl.handle.net/4711/1", "https://hdl.handle.net/4711/1"})
  void takesEachFormOfAHandle(String pid) {
    try (TestGateway gateway = TestGateway.start(folder, VALID)) {
      assertThat(gateway.fcs().allHits("cat", 5, "x-fcs-context", pid))
          .containsExactly("Dear [cat].");
    }
  }

  @Test
  void readsNoBreakSpacesAsIndentation() {
    assertThat(
            TestGateway.problems(
                folder, VALID.replaceAll("(?m)^  ", "\u00a0 ").replace("type: ", "type:\u00a0")))
        .isEmpty();
  }

  @Test
  void reportsAllProblemsAtOnce() {
    String yaml =
        VALID
            .replace("table:", "tabel:")
            .replace("yue", "Dutch")
            .replace("backend: letters", "backend: leters")
            .replace("endpoint:", "endpoint:\n  port: many");
    assertThat(TestGateway.problems(folder, yaml))
        .containsExactly(
            "gateway.yaml:2: \"port\" cannot be \"many\". It must be a whole number from 0 to 65535.",
            "gateway.yaml:8: backend \"letters\" has no setting \"tabel\". Did you mean \"table\"?",
            "gateway.yaml:13: \"languages\" cannot hold \"Dutch\". Give a language's code, such as nld or nl.",
            "gateway.yaml:14: there is no backend \"leters\". Did you mean \"letters\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type: sql        | type: sqll                       | 5  | Did you mean "sql"?
      text: text       | text: content                    | 8  | no column "content"
      text: text       | text: ${NO_SUCH}                 | 8  | NO_SUCH
      text: text       | text: text\\n    timeout: 10     | 9  | a time such as
      text: text       | text: text\\n    text: id        | 9  | already set on line 8
      text: text       | text: text\\n    xslt: none.xsl  | 9  | which is no file
      en: Letters      | de: Briefe                       | 2  | needs an English text
      hdl:4711/1       | a,b                              | 10 | comma
      backend: letters | description: none                | 10 | needs "backend"
      backend: letters | backend: letters\\n    resources: [{pid: "http://hdl.handle.net/4711/1", title: A}] | 14 | is taken, at line 10
      backend: letters | backend: letters\\n    examples: [{query: a b, description: A}] | 14 | no valid query
      """)
  void namesLineAndCause(String right, String wrong, int line, String cause) {
    assertThat(TestGateway.problems(folder, VALID.replace(right, wrong.replace("\\n", "\n"))))
        .singleElement()
        .asString()
        .startsWith("gateway.yaml:" + line + ": ")
        .contains(cause);
  }

  @Test
  void takesValuesFromTheEnvironmentAsText() {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"), VALID.replace("title: Letters", "title: ${TITLE}"));
    try (TestGateway gateway = TestGateway.start(file, Map.of("TITLE", "a: {b} # ${c}"))) {
      assertThat(gateway.fcs().get("x-fcs-endpoint-description=true").xml().texts("Title"))
          .containsExactly("a: {b} # ${c}");
    }
  }

  @Test
  void saysWhenThePortIsTaken() throws IOException {
    Path file = TestGateway.write(folder.resolve("gateway.yaml"), VALID);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> Gateway.start(file, Map.of(), null, taken.getLocalPort()))
          .isInstanceOf(StartFailure.class)
          .hasMessageContaining("--port");
    }
  }
}
