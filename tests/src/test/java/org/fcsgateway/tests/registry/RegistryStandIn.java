package org.fcsgateway.tests.registry;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;

/**
 * A Centre Registry on loopback, with endpoints below {@code /e/}. Each has one resource with one
 * hit.
 */
public final class RegistryStandIn implements AutoCloseable {
  private static final String CENTRES =
      """
      [{"pk": 1, "fields": {"name": "Coast Centre", "shorthand": "CC", "consortium": 1}},
       {"pk": 2, "fields": {"name": "Hill Centre", "shorthand": "HC", "consortium": 2}},
       {"pk": 3, "fields": {"name": "${HOME} {{x}}: <b> & # Zürich", "consortium": null}}]""";
  private static final String CONSORTIA =
      """
      [{"pk": 1, "fields": {"name": "EXAMPLE-NL"}}, {"pk": 2, "fields": {"name": "EXAMPLE-DE"}}]""";

  /** What an endpoint speaks is the first part of its name. */
  static final List<String> GENERATIONS = List.of("two", "one", "legacy", "bare");

  private final StandIn server = new StandIn(this::answer);
  private final CountDownLatch released = new CountDownLatch(1);
  private volatile StandIn.Behaviour list = request -> request.json("[]");
  private volatile Predicate<StandIn.Request> held = request -> false;

  public String url() {
    return server.url();
  }

  public String endpoint(String name) {
    return url() + "/e/" + name;
  }

  /** The name of an endpoint's backend. */
  String backend(String name) {
    return endpoint(name).replace("http://", "");
  }

  /** Lists endpoints, each given as its address and its centre's key. */
  public void list(Object... entries) {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (int i = 0; i < entries.length; i += 2) {
      rows.addObject()
          .put("pk", i)
          .putObject("fields")
          .putPOJO("uri", entries[i])
          .putPOJO("centre", entries[i + 1]);
    }
    listAs(request -> request.json(rows.toString()));
  }

  void listAs(StandIn.Behaviour behaviour) {
    list = behaviour;
  }

  /** Leaves some requests unanswered until {@link #release}. */
  void hold(Predicate<StandIn.Request> which) {
    held = which;
  }

  void release() {
    released.countDown();
  }

  List<StandIn.Request> requests(String part) {
    return server.requests().stream().filter(request -> request.path().contains(part)).toList();
  }

  /** Waits until the gateway has dealt with what is listed now. */
  void awaitRenewal() {
    int before = requests("FCSEndpoint").size();
    Programs.await(
        "the list is read twice more", () -> requests("FCSEndpoint").size() >= before + 2);
  }

  private void answer(StandIn.Request request) throws Exception {
    if (held.test(request)) {
      released.await();
    }
    switch (request.path()) {
      case "/api/model/FCSEndpoint" -> list.answer(request);
      case "/api/model/Centre" -> request.json(CENTRES);
      case "/api/model/Consortium" -> request.json(CONSORTIA);
      default -> {
        String name = request.path().replaceFirst("^/e/([-\\w]+).*", "$1");
        if (GENERATIONS.contains(name.replaceFirst("-.*", ""))) {
          request.xml(asEndpoint(name, request));
        } else {
          request.send(404, "text/plain", new byte[0]);
        }
      }
    }
  }

  private static String asEndpoint(String name, StandIn.Request request) {
    boolean isLegacy = name.startsWith("legacy") || name.startsWith("bare");
    if (!request.get("query").isEmpty()) {
      String view =
          isLegacy
              ? "<DataView type='kwic'><kwic xmlns='http://clarin.eu/fcs/1.0/kwic'><c type='left'>An</c><kw>otter</kw><c type='right'>of %s</c></kwic></DataView>"
              : "<DataView type='application/x-clarin-fcs-hits+xml'><Result>An <Hit>otter</Hit> of %s</Result></DataView>";
      String record =
          "<Resource><ResourceFragment>" + view.formatted(name) + "</ResourceFragment></Resource>";
      return Responses.of(1, request.get("startRecord").equals("1") ? List.of(record) : List.of());
    }
    if (request.get("operation").equals("scan")) {
      return name.startsWith("bare")
          ? "<scanResponse/>"
          : "<scanResponse><terms><term><value>hdl:1/"
              + name
              + "</value></term></terms></scanResponse>";
    }
    String description =
        "<extraResponseData><EndpointDescription version='%d'><Resources><Resource pid='hdl:1/%s'>%s</Resource></Resources></EndpointDescription></extraResponseData>"
            .formatted(
                name.startsWith("two") ? 2 : 1,
                name.replace("-copy", ""),
                name.endsWith("-own") ? "<Institution>Its Own Institute</Institution>" : "");
    return "<explainResponse><version>1.2</version>"
        + (isLegacy ? "" : description)
        + "</explainResponse>";
  }

  static String hit(String name) {
    return "An [otter] of " + name;
  }

  @Override
  public void close() {
    server.close();
  }
}
