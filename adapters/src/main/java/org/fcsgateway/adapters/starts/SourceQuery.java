package org.fcsgateway.adapters.starts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.SplitBackend;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/** One source's part in a fetch: its query, and then its documents or its failure. */
final class SourceQuery implements SplitBackend.Part {
  /** A document with its scaled score. */
  record Document(StartsSource source, Soif soif, double score) {}

  final StartsSource source;
  final List<Document> documents = new ArrayList<>();
  final List<Diagnostic> diagnostics = new ArrayList<>();
  @Nullable Exception failure;

  private final String filter;
  private final String ranking;
  private final Collection<String> fields;
  private final long most;

  SourceQuery(
      StartsSource source, String filter, String ranking, Collection<String> fields, long most) {
    this.fields = fields;
    this.most = most;
    this.source = source;
    this.filter = filter;
    this.ranking = ranking;
  }

  @Override
  public Request request() {
    Map<String, String> query = new LinkedHashMap<>();
    query.put("Version", "STARTS 1.0");
    query.put("FilterExpression", filter);
    query.put("RankingExpression", ranking);
    query.put(
        "DropStopWords", source.meta().text("turnoffstopwords").equalsIgnoreCase("F") ? "" : "F");
    query.put("DefaultAttributeSet", "basic-1");
    query.put("Sources", source.id());
    query.put(
        "AnswerFields", fields.stream().filter(source.fields()::contains).collect(joining(" ")));
    query.put("MaxNumberDocuments", String.valueOf(most));
    query.values().removeIf(String::isEmpty);
    return Request.to(source.address())
        .postForm(Addresses.form(Map.of("SOIF", Soif.write("SQuery", query))));
  }

  @Override
  public void fail(Exception cause) {
    failure = cause;
  }

  @Override
  public void read(HttpAnswer answer) {
    List<Soif> objects = SoifReader.read(answer.successful().text());
    if (!objects.get(0).is("SQResults")) {
      throw new BackendFailure("it answers a query with " + objects.get(0).type());
    }
    double announced = 0;
    for (Soif object : objects) {
      if (object.is("SQResults")) {
        announced += StartsSource.number(object.text("numdocsoifs"));
        compare(object.find("actualfilterexpression"), filter, "searched for");
        compare(
            object.find("actualrankingexpression").filter(actual -> !ranking.isEmpty()),
            ranking,
            "ranked by");
      } else if (object.is("SQRDocument") && !object.attributes().isEmpty()) {
        double score = source.scaled(StartsSource.number(object.text("rawscore")));
        documents.add(new Document(source, object, Double.isNaN(score) ? 0 : score));
      }
    }
    if (announced > documents.size()) {
      diagnostics.add(
          Code.PARTIAL_RESULT.with(
              null, "The source " + source.id() + " sent fewer documents than it announced."));
    }
  }

  private void compare(Optional<String> reported, String sent, String verb) {
    reported
        .filter(actual -> !ExpressionWriter.same(sent, actual))
        .map(Characters::squeeze)
        .ifPresent(
            actual ->
                diagnostics.add(
                    Code.FCS_REWRITTEN.with(
                        actual,
                        "The source "
                            + source.id()
                            + " ran another query than it was given: it "
                            + verb
                            + " "
                            + (actual.isEmpty() ? "nothing" : actual)
                            + ".")));
  }
}
