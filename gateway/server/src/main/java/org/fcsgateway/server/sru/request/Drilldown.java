package org.fcsgateway.server.sru.request;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.xml.XmlWriter;

/** Facets, in the widely used form of {@code x-term-drilldown}. */
public final class Drilldown {
  public static final String PARAMETER = "x-term-drilldown";
  private static final Pattern ITEM = Pattern.compile("([^:]{1,200})(?::0*([1-9][0-9]{0,8}))?");
  private static final int DEFAULT_VALUES = 10;
  private static final int MOST_VALUES = 1000;
  private static final int MOST_FACETS = 50;

  private Drilldown() {}

  /** Reads {@code index:20,other} as indexes, each with a number of values. */
  static Map<String, Integer> read(Form form) {
    Map<String, Integer> facets = new LinkedHashMap<>();
    form.forEachItem(
        PARAMETER,
        item -> {
          Matcher parts = ITEM.matcher(item);
          if (!parts.matches() || facets.size() == MOST_FACETS) {
            throw Code.UNSUPPORTED_VALUE.refusal(
                PARAMETER, "Give up to " + MOST_FACETS + " facets, each as index or index:20.");
          }
          facets.put(
              parts.group(1),
              parts.group(2) == null
                  ? DEFAULT_VALUES
                  : Math.min(MOST_VALUES, Integer.parseInt(parts.group(2))));
        });
    return facets;
  }

  public static void write(Map<String, Map<String, Long>> facets, XmlWriter xml) {
    xml.start("dd:drilldown")
        .attribute("xmlns:dd", "http://meresco.org/namespace/drilldown")
        .start("dd:term-drilldown");
    facets.forEach(
        (index, counts) -> {
          xml.start("dd:navigator").attribute("name", index);
          counts.forEach(
              (value, count) ->
                  xml.start("dd:item").attribute("count", count.toString()).text(value).end());
          xml.end();
        });
    xml.end().end();
  }
}
