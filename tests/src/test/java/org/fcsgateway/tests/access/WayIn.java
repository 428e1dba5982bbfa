package org.fcsgateway.tests.access;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.TestGateway;

/** Each way by which something of a resource could show. */
record WayIn(String name, String path, String form, String envelope) {
  private static final String SEARCH = "operation=searchRetrieve&version=1.2&query=lynx";
  private static final String SCAN = "operation=scan&version=1.2&maximumTerms=100&scanClause=";

  static final List<WayIn> ALL =
      List.of(
          get("hits", "/fcs", "query=lynx"),
          get("a count", "/fcs", "query=lynx&maximumRecords=0"),
          get("a later page", "/fcs", "query=lynx&startRecord=2&maximumRecords=1"),
          get("a facet", "/fcs", "query=lynx&maximumRecords=0&x-term-drilldown=speaker"),
          get("a sorted page", "/fcs", "query=lynx+sortBy+speaker"),
          get("all records", "/fcs", "query=cql.allRecords%3D1"),
          get("data views", "/fcs", "query=lynx&x-fcs-dataviews=native,adv"),
          get("metadata", "/fcs", "query=lynx&x-gateway-metadata=true"),
          get("FCS-QL", "/fcs", "queryType=fcs&query=%22lynx%22"),
          get("SRU 1.2", "/fcs", SEARCH),
          get("Core 1.0", "/fcs/1.0", SEARCH),
          get("legacy FCS", "/fcs/legacy", SEARCH),
          get("a scan of words", "/fcs", SCAN + "cql.serverChoice+any+a"),
          get("a scan of values", "/fcs/1.0", SCAN + "speaker%3D%3Da"),
          get("a scan of a layer", "/fcs", SCAN + "text%3D%3Da"),
          get("Atom", "/fcs", "queryType=searchTerms&query=lynx&httpAccept=application/atom%2Bxml"),
          get("RSS", "/fcs", "queryType=searchTerms&query=lynx&httpAccept=application/rss%2Bxml"),
          get("a narrowed search", "/fcs", "query=lynx&x-gateway-filter=match.text%3D%3Dlynx"),
          get("a sorted sample", "/fcs", "query=lynx&x-gateway-sample=50&x-gateway-sort=left"),
          get("frequencies by resource", "/frequencies", "query=lynx&zeros=true"),
          get("frequencies by an index", "/frequencies", "query=lynx&by=speaker&zeros=true"),
          get(
              "frequencies of forms",
              "/frequencies",
              "query=%22l.*%22&queryType=fcs&by=layer:text"),
          get("collocations", "/collocations", "query=lynx"),
          get("an export", "/export", "query=lynx&format=csv"),
          new WayIn("POST", "/fcs", "query=lynx", "%s"),
          new WayIn(
              "SOAP",
              "/fcs",
              "",
              """
          <e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>
          <searchRetrieveRequest xmlns="http://www.loc.gov/zing/srw/"><version>1.2</version><query>lynx</query></searchRetrieveRequest>
          </e:Body></e:Envelope>"""));

  /** A feed or a table has a diagnostic's message alone. */
  boolean isWithoutCodes() {
    return form.contains("httpAccept") || form.contains("format=csv");
  }

  private static WayIn get(String name, String path, String form) {
    return new WayIn(name, path, form, "");
  }

  /**
   * The status and the body, without what differs from gateway to gateway. The context is a PID, or
   * empty.
   */
  String ask(TestGateway gateway, String context, String token) {
    String parameters =
        form
            + (context.isEmpty()
                ? ""
                : "&" + (path.endsWith("legacy") ? "x-cmd-context=" : "x-fcs-context=") + context);
    boolean isForm = envelope.equals("%s");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(gateway.url() + path + (isForm ? "" : "?" + parameters)));
    if (!envelope.isEmpty()) {
      request
          .header("Content-Type", isForm ? "application/x-www-form-urlencoded" : "text/xml")
          .POST(HttpRequest.BodyPublishers.ofString(envelope.formatted(parameters)));
    }
    HttpResponse<String> response = Client.send(Signer.with(request, token));
    return response.statusCode()
        + " "
        + response
            .body()
            .replaceAll("<(updated|lastBuildDate|pubDate)>[^<]*|\"\\d{4}-\\d\\d-\\d\\d\"", "");
  }
}
