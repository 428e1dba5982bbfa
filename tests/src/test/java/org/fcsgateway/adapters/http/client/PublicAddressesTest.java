package org.fcsgateway.adapters.http.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.impl.InMemoryDnsResolver;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.tests.support.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Addresses beyond loopback are only classified here. No test looks a name up or connects to them.
 */
class PublicAddressesTest {
  private static final String NAME = "endpoint.test";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "127.255.0.9",
        "0.0.0.0",
        "10.1.2.3",
        "172.16.0.1",
        "172.31.255.255",
        "192.168.1.1",
        "169.254.1.1",
        "100.64.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "[::1]",
        "::1",
        "[::]",
        "[fe80::1]",
        "[FE80::1%25eth0]",
        "[fc00::1]",
        "[fd12::1]",
        "[fec0::1]",
        "[ff02::1]",
        "[::ffff:10.0.0.1]",
        "[::ffff:7f00:1]",
        "[::127.0.0.1]",
        "[64:ff9b::a00:1]",
        "[64:ff9b:1::1]",
        "[2002:c0a8:101::1]",
        "[2001::1]",
        "2130706433",
        "0x7f000001",
        "0X7F.1",
        "0177.0.0.1",
        "010.0.0.1",
        "127.1",
        "127.0.0.1.",
        "0",
        "localhost",
        "LocalHost.",
        "app.localhost"
      })
  void refusesByItsSpelling(String host) {
    assertThat(PublicAddresses.faultAsWritten(host)).isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "203.0.113.7",
        "172.15.255.255",
        "172.32.0.0",
        "100.128.0.0",
        "11.0.0.0",
        "223.255.255.255",
        "[2001:db8::1]",
        "[::ffff:203.0.113.7]",
        "[64:ff9b::cb00:7107]",
        "[2002:cb00:7107::1]",
        "example.org",
        "10.example.org",
        "localhost.example.org",
        "a_b.example.org"
      })
  void findsNoFaultInTheSpellingOf(String host) {
    assertThat(PublicAddresses.faultAsWritten(host)).isEmpty();
  }

  @Test
  void refusesANameIfAnyOfItsAddressesIsPrivate() throws IOException {
    InMemoryDnsResolver names = new InMemoryDnsResolver();
    names.add("open.test", InetAddress.getByName("203.0.113.7"));
    names.add(
        "mixed.test", InetAddress.getByName("203.0.113.7"), InetAddress.getByName("10.0.0.1"));
    PublicAddresses addresses = new PublicAddresses(names);
    assertThat(addresses.faultAsResolved("open.test")).isEmpty();
    assertThat(addresses.faultAsResolved("unknown.test")).isEmpty();
    assertThat(addresses.faultAsResolved("mixed.test").orElseThrow()).contains("10.0.0.1");
  }

  private static int status(String address, Map<String, String> settings, DnsResolver names)
      throws IOException {
    Section section =
        new Lead(
                address,
                Path.of(""),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                new Deadline(Duration.ofMinutes(1)))
            .section(Http.KEYS, settings);
    try (CloseableHttpClient client =
        Clients.create(
            section, List.of(URI.create(address)), Map.of(), new PublicAddresses(names))) {
      return client.execute(new HttpGet(address), response -> response.getCode());
    }
  }

  private static InMemoryDnsResolver onLoopback(String... hosts) {
    InMemoryDnsResolver names = new InMemoryDnsResolver();
    Stream.of(hosts).forEach(host -> names.add(host, InetAddress.getLoopbackAddress()));
    return names;
  }

  @Test
  void makesNoConnectionToANameThatHasComeToMeanLoopback() throws IOException {
    assumeTrue(
        new Proxies(Optional.empty(), System.getenv()).choose("http", NAME).isEmpty(),
        "The environment names a proxy.");
    try (StandIn service = new StandIn(request -> request.json("[]"))) {
      String address = service.url().replace("127.0.0.1", NAME);
      assertThat(status(address, Map.of(), onLoopback(NAME))).isEqualTo(200);
      assertThatThrownBy(() -> status(address, Map.of("public-only", "true"), onLoopback(NAME)))
          .hasMessageContaining("no connection is made");
      assertThat(service.requests()).hasSize(1);
    }
  }

  @Test
  void usesAPrivateProxyButAsksItForNoPrivateAddress() throws IOException {
    try (StandIn proxy = new StandIn(request -> request.json("[]"))) {
      Map<String, String> settings = Map.of("public-only", "true", "proxy", proxy.url());
      String address = "http://" + NAME + "/fcs";
      assertThat(status(address, settings, onLoopback("127.0.0.1"))).isEqualTo(200);
      assertThatThrownBy(() -> status(address, settings, onLoopback("127.0.0.1", NAME)))
          .hasMessageContaining("no connection is made");
      proxy.behave(
          request -> {
            request.http().getResponseHeaders().set("Location", proxy.url() + "/inside");
            request.send(302, "text/plain", new byte[0]);
          });
      assertThatThrownBy(() -> status(address, settings, onLoopback("127.0.0.1")))
          .hasStackTraceContaining("redirects to another host");
      assertThat(proxy.requests()).map(StandIn.Request::path).containsExactly("/fcs", "/fcs");
    }
  }
}
