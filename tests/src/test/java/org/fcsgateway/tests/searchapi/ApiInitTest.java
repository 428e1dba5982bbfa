package org.fcsgateway.tests.searchapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiInitTest extends Served {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ?q=cat                   | skip,page,cursor | ?q={query}&limit={size}&skip={offset}
      ?q=cat&limit=5&skip=0    | skip,page,cursor | ?q={query}&limit={size}&skip={offset}
      ?lang=en&q=cat&page=1    | page             | ?lang=en&q={query}&page={page}&limit={size}
      ?q=cat                   | cursor           | ?q={query}&limit={size}&cursor={cursor}
      """)
  void proposesThePathsOfAnUnknownApi(String search, String known, String template)
      throws IOException {
    service.behave(
        request -> {
          request
              .parameters()
              .keySet()
              .removeIf(name -> name.matches("skip|page|cursor") && !known.contains(name));
          api.answer(request);
        });
    String yaml = init(service.url() + "/json" + search);
    assertThat(yaml)
        .contains(
            "type: http",
            "/json" + template,
            "$.result.items[*]",
            "total: \"$.result.found\"",
            "id: \"$.id\"",
            "text: \"$.body\"");
    Client fcs = start(yaml, Map.of());
    assertThat(fcs.allHits("cat", 7)).isEqualTo(HITS);
    assertThat(fcs.search("n3").links()).containsExactly(service.url() + "/notes/3");
  }

  @Test
  void writesNoKeyIntoTheFile() throws IOException {
    assertThat(init(service.url() + "/json?q=cat&api_key=abracadabra&key_identity=hocuspocus"))
        .contains("${BACKEND_API_KEY}", "${BACKEND_KEY_IDENTITY}")
        .doesNotContain("abracadabra", "hocuspocus");
  }

  @ParameterizedTest
  @CsvSource({"?q=zebra, several hits", "?find=cat, none of the address's parameters is a query"})
  void saysWhyAnAddressTellsTooLittle(String search, String advice) {
    assertThat(
            Commands.run(
                "init", service.url() + "/json" + search, "-o", folder.resolve("init.yaml")))
        .isEqualTo(1);
    assertThat(log.text()).contains(advice);
  }
}
