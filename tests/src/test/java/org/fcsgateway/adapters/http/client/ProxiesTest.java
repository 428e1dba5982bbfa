package org.fcsgateway.adapters.http.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "http_proxy",
          "plain.example:3128",
          "HTTPS_PROXY",
          "http://secure.example:8080",
          "no_proxy",
          ".inside.example, library.example:443");

  @ParameterizedTest
  @CsvSource({
    "http, archive.example, http://plain.example:3128",
    "https, archive.example, http://secure.example:8080",
    "http, notinside.example, http://plain.example:3128",
    "http, a.Inside.example,",
    "https, library.example,",
    "http, localhost,",
    "http, 127.0.0.1,"
  })
  void followsTheEnvironment(String scheme, String host, URI proxy) {
    assertThat(new Proxies(Optional.empty(), ENVIRONMENT).choose(scheme, host))
        .isEqualTo(Optional.ofNullable(proxy));
  }

  @Test
  void prefersTheBackendsOwnProxy() {
    URI own = URI.create("http://own.example:1");
    assertThat(new Proxies(Optional.of(own), ENVIRONMENT).choose("http", "a.inside.example"))
        .contains(own);
  }
}
