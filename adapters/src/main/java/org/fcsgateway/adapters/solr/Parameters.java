package org.fcsgateway.adapters.solr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parameters for {@code /select}. A request handler's defaults apply to each one that a request
 * leaves out, so these spell out all that could change a result. A default filter stays, since it
 * may hide documents on purpose.
 */
final class Parameters {
  private static final List<String> SWITCHED_OFF =
      List.of(
          "expandMacros",
          "shards.tolerant",
          "omitHeader",
          "group",
          "facet",
          "hl",
          "spellcheck",
          "enableElevation",
          "segmentTerminateEarly");

  private Parameters() {}

  /** Those that count a query's documents, in a map that the caller may change. */
  static Map<String, Object> search(String query) {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("q", query);
    form.put("defType", "lucene");
    form.put("q.op", "OR");
    form.put("json.nl", "flat");

    form.put("sort", "score desc");
    form.put("start", 0);
    form.put("rows", 0);
    form.put("minExactCount", Integer.MAX_VALUE);
    SWITCHED_OFF.forEach(name -> form.put(name, false));
    return form;
  }

  /**
   * Those of one facet. Each names the field, since a default that does goes before a general
   * parameter.
   *
   * @param order {@code count} or {@code index}
   */
  static Map<String, Object> facet(
      Schema schema, String field, String order, long offset, int limit) {
    Map<String, Object> form = new LinkedHashMap<>();
    String own = "f." + field + ".facet.";
    // Shards are not passed the offset, and would take their own default.
    form.put("facet.field", (offset == 0 ? "{!" + own + "offset=0}" : "") + field);
    form.put(own + "sort", order);
    form.put(own + "offset", offset);
    form.put(own + "limit", limit);
    form.put(own + "mincount", 1);
    form.put(own + "missing", false);
    form.put(own + "exists", false);

    // Solr refuses these for numbers and dates.
    if (schema.find(field).filter(known -> known.kind() != Schema.Kind.OTHER).isPresent()) {
      form.put(own + "prefix", "");
      form.put(own + "contains", "");
      form.put(own + "matches", "(?s).*");
      form.put(own + "excludeTerms", "");
    }
    return form;
  }
}
