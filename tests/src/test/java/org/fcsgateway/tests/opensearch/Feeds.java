package org.fcsgateway.tests.opensearch;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.fcsgateway.tests.support.TestGateway;

/** Feeds for stand-ins to send, and gateways in front of those. */
public final class Feeds {
  private Feeds() {}

  /** An RSS feed with an item for each text. A total of null is left out. */
  public static String rss(Integer total, List<String> texts) {
    return "<rss xmlns:o='http://a9.com/-/spec/opensearch/1.1/'><channel>"
        + (total == null ? "" : "<o:totalResults>" + total + "</o:totalResults>")
        + texts.stream()
            .map(text -> "<item><description>" + text + "</description></item>")
            .collect(joining())
        + "</channel></rss>";
  }

  public static String rss(String text) {
    return rss(1, List.of(text));
  }

  /** The configuration of a backend that sends its query to a stand-in as {@code q}. */
  public static String serving(String url, String settings) {
    return "cache: false\n"
        + TestGateway.serving(
            "type: opensearch\ntemplate: " + url + "/find?q={searchTerms}\n" + settings);
  }
}
