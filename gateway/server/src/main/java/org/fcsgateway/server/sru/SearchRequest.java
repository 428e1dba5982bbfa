package org.fcsgateway.server.sru;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.federation.Inquiry;

/**
 * What a searchRetrieve request asks for.
 *
 * @param diagnostics what is wrong with it, yet leaves something to search
 */
record SearchRequest(Inquiry inquiry, List<Diagnostic> diagnostics) {
  static final String SCHEMA = "http://clarin.eu/fcs/resource";
  static final int DEFAULT_PAGE = 100;
  static final int LARGEST_PAGE = 1000;

  static SearchRequest read(SruRequest request, Federation federation) {
    Form form = request.form();
    String text = request.required("query");
    Window window = window(request);
    request.number("resultSetTTL", 0, 0);
    form.first("recordSchema")
        .filter(schema -> !schema.equals("fcs") && !schema.equals(SCHEMA))
        .ifPresent(
            schema -> {
              throw Code.UNKNOWN_SCHEMA.refusal(
                  schema, "Records come in the schema " + SCHEMA + " only.");
            });
    if (form.first("recordXPath").isPresent()) {
      throw Code.UNSUPPORTED_XPATH.refusal(
          null, "Records come whole; recordXPath is not supported.");
    }
    form.first("queryType")
        .filter(type -> !type.equals("cql"))
        .ifPresent(
            type -> {
              throw Code.CANNOT_PROCESS_QUERY.refusal(
                  type, "The query type \"" + type + "\" is not supported. Use cql.");
            });
    CqlQuery cql = CqlParser.parse(text);
    Query query = QueryReader.read(cql);
    List<SortKey> sort =
        form.first("sortKeys").map(SortKey::parse).orElseGet(() -> SortKey.of(cql));
    if (!cql.sortKeys().isEmpty() && form.first("sortKeys").isPresent()) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "sortKeys", "Give either sortBy in the query or sortKeys, not both.");
    }
    Context context = Context.read(form, federation.catalogue());
    List<Diagnostic> diagnostics = new ArrayList<>(context.diagnostics());
    Set<String> views = views(form, federation, context.resources(), diagnostics);
    return new SearchRequest(
        new Inquiry(query, context.resources(), window, sort, Drilldown.read(form), views),
        diagnostics);
  }

  /** The views that are asked for, with a diagnostic for each that some resource lacks. */
  private static Set<String> views(
      Form form,
      Federation federation,
      Collection<Resource> resources,
      List<Diagnostic> diagnostics) {
    Set<String> ids = new LinkedHashSet<>();
    form.forEachItem(
        "x-fcs-dataviews",
        id -> {
          if (!id.equals("hits") && ids.size() < Context.MOST_DIAGNOSTICS) {
            ids.add(id);
          }
        });
    for (String id : ids) {
      View known = federation.views().get(id);
      if (known == null) {
        diagnostics.add(Code.INVALID_DATA_VIEW.with(id, "There is no data view \"" + id + "\"."));
      } else if (federation.members(resources).stream()
          .anyMatch(member -> member.views().stream().noneMatch(view -> view.id().equals(id)))) {
        diagnostics.add(
            Code.INVALID_DATA_VIEW.with(
                known.type(), "Not all of these resources have the data view \"" + id + "\"."));
      }
    }
    return ids;
  }

  static Window window(SruRequest request) {
    long start = request.number("startRecord", 1, 1) - 1L;
    return new Window(
        start, start + Math.min(LARGEST_PAGE, request.number("maximumRecords", 0, DEFAULT_PAGE)));
  }
}
