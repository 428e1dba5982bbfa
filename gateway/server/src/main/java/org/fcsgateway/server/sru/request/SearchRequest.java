package org.fcsgateway.server.sru.request;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.LexQuery;
import org.fcsgateway.core.query.LexReader;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.opensearch.SearchTerms;
import org.fcsgateway.server.routing.HitTree;
import org.fcsgateway.server.routing.LexView;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.walk.Narrowing;

/**
 * What a searchRetrieve request asks for.
 *
 * @param diagnostics what is wrong with it, yet leaves something to search
 */
public record SearchRequest(Inquiry inquiry, RecordSchema schema, List<Diagnostic> diagnostics) {
  public static final int DEFAULT_PAGE = 100;
  public static final int LARGEST_PAGE = 1000;

  public static SearchRequest read(SruRequest request, Federation federation) {
    Form form = request.form();
    String text = request.required("query");
    Window window = window(request);
    request.number("resultSetTTL", 0, 0);
    RecordSchema schema = RecordSchema.of(request);
    if (form.first("recordXPath").isPresent()) {
      throw Code.UNSUPPORTED_XPATH.refusal(
          null, "Records come whole; recordXPath is not supported.");
    }
    List<Diagnostic> diagnostics = new ArrayList<>();
    List<SortKey> sort =
        new ArrayList<>(form.first("sortKeys").map(SortKey::parse).orElse(List.of()));
    String type = form.first("queryType").orElse("cql");
    Query query =
        switch (type) {
          case "cql" -> basic(text, sort);
          case SearchTerms.TYPE -> basic(plain(text), sort);
          case "lex" -> lex(text, sort, LexFields.asked(form));
          case "fcs" -> advanced(text, request, federation, diagnostics);
          default ->
              throw Code.CANNOT_PROCESS_QUERY.refusal(
                  type,
                  "The query type \""
                      + type
                      + "\" is not supported. Use cql, fcs, lex or searchTerms.");
        };
    Narrowing narrowing = Narrowing.parse(form.all(Narrowing.PARAMETER));
    Context context = new Context(federation);
    ResourceScope scope = context.read(form, request.origin().caller(), narrowing.resources());
    diagnostics.addAll(context.diagnostics());
    Set<String> views = views(request, federation, scope.resources(), ownView(query), diagnostics);
    if (request.isTrue("x-gateway-metadata")) {
      views.add(HitTree.METADATA);
    }
    if (request.isTrue("x-gateway-timestamps")) {
      views.add(HitTree.TIMESTAMPS);
    }
    Inquiry inquiry =
        new Inquiry(
            query,
            scope,
            window,
            sort,
            Drilldown.read(form),
            views,
            LexFields.shown(request, diagnostics),
            schema.conversion(),
            request.origin().requester(),
            narrowing,
            Arranging.read(request, !sort.isEmpty()));
    return new SearchRequest(inquiry, schema, diagnostics);
  }

  /** A scope that only some backends have is refused by the others, unless it may be rewritten. */
  private static Query advanced(
      String text, SruRequest request, Federation federation, List<Diagnostic> diagnostics) {
    boolean mayRewrite = request.isTrue("x-fcs-rewrites-allowed");
    FcsQlParser.Parsed parsed =
        FcsQlParser.parse(
            text,
            mayRewrite,
            scope -> {
              List<RunningBackend> asked =
                  federation.backends(
                      new Context(federation)
                          .read(request.form(), request.origin().caller())
                          .resources());
              return asked.stream().anyMatch(running -> running.hasScope(scope))
                  && (!mayRewrite || asked.stream().allMatch(running -> running.hasScope(scope)));
            });
    parsed.rewrite().ifPresent(diagnostics::add);
    return parsed.query();
  }

  private static String plain(String terms) {
    String cql = SearchTerms.asCql(terms);
    if (cql.isEmpty()) {
      throw Code.EMPTY_TERM.refusal(null, "There is no word to search for.");
    }
    return cql;
  }

  /** Reads CQL, and adds its sort keys. */
  private static Query basic(String text, List<SortKey> sort) {
    CqlQuery cql = CqlParser.parse(text);
    Query query = QueryReader.read(cql);
    addSortKeys(cql, sort);
    return query;
  }

  private static Query lex(String typed, List<SortKey> sort, Set<LexField> asked) {
    String text = LexReader.quotedIfPlain(typed);
    CqlQuery cql = CqlParser.parse(text);
    LexQuery query = LexReader.read(cql);
    if (!cql.sortKeys().isEmpty()) {
      addSortKeys(cql, sort);
    }
    return new Query.Lex(query, text, Folding.NONE, "", asked);
  }

  private static void addSortKeys(CqlQuery cql, List<SortKey> sort) {
    if (!cql.sortKeys().isEmpty() && !sort.isEmpty()) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "sortKeys", "Give either sortBy in the query or sortKeys, not both.");
    }
    sort.addAll(SortKey.of(cql));
  }

  /** The view that each hit of such a query has, since a resource without it has no hits. */
  private static String ownView(Query query) {
    return query instanceof Query.Advanced
        ? HitTree.ADVANCED
        : query instanceof Query.Lex ? LexView.ID : "";
  }

  /**
   * The views that are asked for and exist, with a diagnostic for each that some resource lacks.
   */
  private static Set<String> views(
      SruRequest request,
      Federation federation,
      Collection<Resource> resources,
      String own,
      List<Diagnostic> diagnostics) {
    Set<String> asked = new LinkedHashSet<>();
    request
        .form()
        .forEachItem(
            "x-fcs-dataviews",
            id -> {
              if (asked.size() < Context.MOST_DIAGNOSTICS) {
                asked.add(id);
              }
            });
    Set<String> existing = new HashSet<>();
    for (String id : asked) {
      DataView view = DataView.of(federation.backends(), request.profile()).get(id);
      if (view == null) {
        diagnostics.add(Code.INVALID_DATA_VIEW.with(id, "There is no data view \"" + id + "\"."));
        continue;
      }
      Set<String> meant = DataView.meant(id, federation.backends(), request.profile());
      existing.addAll(meant);
      if (!id.equals(own)
          && federation.backends(resources).stream()
              .anyMatch(
                  running ->
                      Collections.disjoint(
                          DataView.of(List.of(running), request.profile()).keySet(), meant))) {
        diagnostics.add(
            Code.INVALID_DATA_VIEW.with(
                view.type(), "Not all of these resources have the data view \"" + id + "\"."));
      }
    }
    return existing;
  }

  public static Window window(SruRequest request) {
    long start = request.number("startRecord", 1, 1) - 1L;
    return new Window(
        start, start + Math.min(LARGEST_PAGE, request.number("maximumRecords", 0, DEFAULT_PAGE)));
  }
}
