package org.fcsgateway.server.sru.explain;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.sru.request.ScanRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.response.Envelope;

/**
 * Writes the response to scan, by which FCS listed resources before it had an Endpoint Description.
 */
public final class ResourceScan {

  /** Not parsed as CQL: clients send handles without quotes, although they hold a slash. */
  private static final Pattern CLAUSE =
      Pattern.compile("(?is)([^\\s=<>]+)\\s*(?:(==?|[<>]+=?|\\s\\w+\\s)\\s*(.+))?");

  private ResourceScan() {}

  public static String write(SruRequest request, Catalogue catalogue) {

    String clause = request.required("scanClause");
    int most = request.number("maximumTerms", 1, Integer.MAX_VALUE);
    if (request.number("responsePosition", 0, 1) > 1) {
      throw Code.POSITION_OUT_OF_RANGE.refusal(
          "responsePosition", "A scan lists a resource's children from the first on.");
    }
    List<Resource> resources = children(clause, catalogue);
    Envelope envelope = new Envelope(request);
    if (!resources.isEmpty()) {
      envelope.xml.start("sru:terms");
      resources.stream()
          .limit(most)
          .forEach(resource -> term(resource, request.isTrue("x-cmd-resource-info"), envelope.xml));
      envelope.xml.end();
    }
    return envelope.close();
  }

  private static List<Resource> children(String clause, Catalogue catalogue) {
    Matcher parts = CLAUSE.matcher(clause.strip());
    if (clause.length() > QueryLimits.CHARACTERS || !parts.matches()) {
      throw Code.QUERY_SYNTAX.refusal(
          null, "Write the scan clause as " + ScanRequest.RESOURCES + " = root, or with a PID.");
    }
    if (!parts.group(1).equalsIgnoreCase(ScanRequest.RESOURCES)) {
      throw Code.UNSUPPORTED_INDEX.refusal(
          parts.group(1), "Only " + ScanRequest.RESOURCES + " can be scanned.");
    }
    if (parts.group(2) != null && !parts.group(2).strip().matches("==?|exact")) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          parts.group(2).strip(), "A scan clause has the relation =.");
    }
    String pid = requireNonNullElse(parts.group(3), "root").replaceFirst("^\"(.*)\"$", "$1");
    return pid.equals("root")
        ? catalogue.roots()
        : catalogue
            .find(pid)
            .orElseThrow(() -> Code.INVALID_PID.refusal(pid, "No resource has this PID."))
            .children();
  }

  private static void term(Resource resource, boolean withInfo, XmlWriter xml) {
    xml.start("sru:term")
        .element("sru:value", resource.pid())
        .element("sru:displayTerm", resource.about().titles().get("en"));
    if (withInfo) {
      xml.start("sru:extraTermData")
          .start("ed:ResourceInfo")
          .attribute("xmlns:ed", "http://clarin.eu/fcs/1.0/resource-info")
          .attribute("hasSubResources", String.valueOf(!resource.children().isEmpty()));
      EndpointDescription.about(resource.about(), false, xml);
      xml.end().end();
    }
    xml.end();
  }
}
