package org.fcsgateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.adapters.cqp.OutputTarget;
import org.fcsgateway.adapters.starts.SoifTarget;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.soap.Soap;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Xml;

/** What Jazzer runs. Each input must give a result or a diagnostic, in well-formed XML. */
public final class Targets {
  private static Federation demo;

  private Targets() {}

  /** Starts the demo outside the time limit of one input. */
  public static void fuzzerInitialize() throws IOException {
    run(System.getProperty("target"), new byte[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(System.getProperty("target"), input);
  }

  static void run(String target, byte[] input) throws IOException {
    if (demo == null) {
      Path folder =
          Files.createTempDirectory(
              Files.createDirectories(Needs.ROOT.resolve("tests/target")), "demo");
      demo =
          Federation.open(
              ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder),
              Map.of(),
              Optional.empty());
    }
    String text = new String(input, UTF_8);
    try {
      switch (target) {
        case "request" -> answer(Profile.values()[input.length % 3], input.clone());
        case "cql" ->
            answer(
                Profile.CORE_1,
                Client.form("operation", "searchRetrieve", "maximumRecords", 2, "query", text)
                    .getBytes(UTF_8));
        case "fcsQl" ->
            answer(
                Profile.CORE_2,
                Client.form("queryType", "fcs", "maximumRecords", 2, "query", text)
                    .getBytes(UTF_8));
        case "soap" -> enveloped(Profile.values()[input.length % 3], input);
        case "searchTerms" -> feed(text);
        case "soif" -> SoifTarget.read(text);
        case "cqpOutput" -> OutputTarget.read(text);
        default -> throw new IllegalArgumentException("There is no target called " + target);
      }
    } catch (BackendFailure expected) {
      assertThat(expected).hasMessageMatching("(?s)(its?|cqp|the answer) .*");
    }
  }

  private static CompletableFuture<ResultCache.Response> ask(Profile profile, Form form) {
    return Sru.answer(demo, profile, new Origin("http://localhost", List.of(), "self"), form);
  }

  private static void answer(Profile profile, byte[] form) {
    check(ask(profile, new Form().add(form)).join(), "\\w+Response");
  }

  private static void enveloped(Profile profile, byte[] body) {
    check(
        Soap.answer(
                new ByteArrayInputStream(body), "text/xml", new Form(), form -> ask(profile, form))
            .join(),
        "Envelope");
  }

  /** No text is a syntax error, though it may have no term or too many. */
  private static void feed(String terms) {
    ResultCache.Response response =
        ask(
                Profile.CORE_2,
                new Form()
                    .add(
                        Client.form(
                                "queryType",
                                "searchTerms",
                                "httpAccept",
                                "application/atom+xml",
                                "maximumRecords",
                                2,
                                "query",
                                terms)
                            .getBytes(UTF_8)))
            .join();
    if (response.status() == 200) {
      check(response, "feed");
    } else {
      assertThat(response.summary()).matches(".*/(6|7|12|27|38)");
    }
  }

  /** The demo's database never fails, so diagnostic 1 means a fault of the gateway's own. */
  private static void check(ResultCache.Response response, String root) {
    Xml xml = Xml.parse(new String(response.body(), UTF_8));
    assertThat(xml.name()).matches(root);
    assertThat(xml.texts("uri")).doesNotContain("info:srw/diagnostic/1/1");
  }
}
