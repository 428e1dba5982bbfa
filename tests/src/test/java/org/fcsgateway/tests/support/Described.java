package org.fcsgateway.tests.support;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** What a gateway's Endpoint Description lists. */
public record Described(Client fcs) {
  public List<Xml> resources() {
    return fcs.get("x-fcs-endpoint-description=true").xml().all("Resource");
  }

  /** Parents first. */
  public List<String> pids() {
    return resources().stream().map(resource -> resource.attribute("pid")).toList();
  }

  public Xml resource(String pid) {
    return resources().stream()
        .filter(resource -> resource.attribute("pid").equals(pid))
        .findFirst()
        .orElseThrow(() -> new AssertionError(pid + " is not among " + pids()));
  }

  /** Its titles, descriptions, landing page, languages and restriction, with a bar between them. */
  public String about(String pid) {
    Xml resource = resource(pid);
    return Stream.of(
            "Title",
            "Description",
            "LandingPageURI",
            "Languages/Language",
            "AvailabilityRestriction")
        .flatMap(path -> resource.at(path).stream())
        .map(Xml::text)
        .collect(joining("|"));
  }

  /**
   * The count of a search in some resources, and then any diagnostic and any precision but exact.
   */
  public String count(String query, String context) {
    return summary(
        fcs.search(
            query,
            "x-fcs-context",
            context,
            "queryType",
            query.startsWith("[") ? "fcs" : "cql",
            "maximumRecords",
            0));
  }

  public static String summary(Reply reply) {
    return Stream.of(
            Stream.of(String.valueOf(reply.count())),
            reply.diagnostics().stream().map("!"::concat),
            Stream.of(reply.precision()).filter(word -> !word.equals("exact")))
        .flatMap(part -> part)
        .collect(joining(" "));
  }
}
