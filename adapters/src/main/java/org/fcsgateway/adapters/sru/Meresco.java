package org.fcsgateway.adapters.sru;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/** Meresco's dialect: sorting, drilldown, extra records, and its own reading of CQL. */
final class Meresco implements Dialect {
  /** What the name of a field starts with that holds an extra record. */
  static final String EXTRA = "x-recordSchema.";

  static final Key<List<String>> EXTRA_SCHEMAS =
      Key.optional(
          "extra-schemas",
          Shapes.listOf(Shapes.TEXT),
          "Meresco: schemas that clients can ask for as data views.");
  private static final Key<String> DRILLDOWN_PREFIX =
      Key.withDefault(
          "drilldown-prefix",
          Shapes.ANY_TEXT,
          "drilldown.",
          "Meresco: what stands before an index that holds whole values.");
  private static final Key<String> SORT_PREFIX =
      Key.withDefault(
          "sort-prefix",
          Shapes.ANY_TEXT,
          "sort.",
          "Meresco: what stands before an index in a sort key.");
  private static final Key<Boolean> REVERSED_SORT =
      Key.withDefault(
          "reversed-sort",
          Shapes.FLAG,
          "false",
          "Meresco: whether the service has oldAndWrongStyleSortKeys set.");
  static final List<Key<?>> KEYS =
      List.of(EXTRA_SCHEMAS, DRILLDOWN_PREFIX, SORT_PREFIX, REVERSED_SORT);

  private final Section section;
  private final boolean countsFacets;

  Meresco(BackendSettings settings) {
    section = settings.section();
    countsFacets = settings.match() == BackendSettings.Match.BACKEND;
  }

  /**
   * Meresco keeps to CQL 1.1 under both versions of SRU, and knows no escape but that of a quote.
   */
  @Override
  public String clause(Clause clause, CqlWriter cql) {
    List<Word> words = clause.term().words();
    if (clause.term().isMasked()
        && (clause.whole() || words.size() > 1 || !understands(words.get(0)))) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          clause.term().source(),
          "The only mask is a * that ends a single word, after two letters or more.");
    }
    String field = clause.field();
    if (!clause.whole()) {
      // Its tokeniser drops these characters anyway, and a literal * must not become a mask.
      return CqlWriter.CQL_1_1.clause(
          field, false, CqlWriter.text(clause.term(), text -> text.replaceAll("[*?^\\\\]", " ")));
    }
    String value = CqlWriter.text(clause.term(), text -> text);
    if (field == null) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "Only an index can be searched for a whole value.");
    }
    if (value.endsWith("\\") || value.contains("\\\"") || value.endsWith("*")) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          value, "The service would misread the \\ or * in this value.");
    }
    return CqlWriter.CQL_1_1.clause(prefixed(DRILLDOWN_PREFIX, field), true, value);
  }

  @Override
  public boolean understands(Word word) {
    return !word.isMasked()
        || word.write(text -> text.replace('*', ' '), "*", "?").matches("[\\p{L}\\p{N}]{2,}\\*");
  }

  @Override
  public boolean hasUntokenisedIndexes() {
    return true;
  }

  private String prefixed(Key<String> prefix, String field) {
    return section.get(prefix) + unprefixed(prefix, field);
  }

  private String unprefixed(Key<String> prefix, String field) {
    return field.startsWith(section.get(prefix))
        ? field.substring(section.get(prefix).length())
        : field;
  }

  @Override
  public String parameters(Search search) {
    StringBuilder form = new StringBuilder();
    if (search.sort().size() > 1) {
      // Meresco would ignore them all, and not say so.
      throw Code.TOO_MANY_SORT_KEYS.refusal("1", "The service sorts by one key only.");
    }
    for (SortKey key : search.sort()) {
      form.append("&sortKeys=")
          .append(
              Urls.encode(
                  prefixed(SORT_PREFIX, key.name())
                      + (key.ascending() != section.get(REVERSED_SORT) ? ",,1" : ",,0")));
    }
    if (countsFacets && !search.facets().isEmpty()) {
      form.append("&x-term-drilldown=")
          .append(
              Urls.encode(
                  search.facets().entrySet().stream()
                      .map(
                          facet ->
                              unprefixed(DRILLDOWN_PREFIX, facet.getKey()) + ":" + facet.getValue())
                      .collect(joining(","))));
    }
    search.views().stream()
        .flatMap(view -> view.fields().stream())
        .filter(field -> field.startsWith(EXTRA))
        .distinct()
        .forEach(
            field ->
                form.append("&x-recordSchema=")
                    .append(Urls.encode(field.substring(EXTRA.length()))));
    return form.toString();
  }

  /**
   * Diagnostic 48 stands both for a bad query and for a broken index. Only the former comes with a
   * count.
   */
  @Override
  public RuntimeException failure(SruResponse response) {
    return response.says(48) && response.count().isEmpty()
        ? new BackendFailure("it answers with " + response.diagnostics().get(0))
        : Dialect.super.failure(response);
  }

  @Override
  public Map<String, Facet> facets(
      SruResponse response, Search search, List<Diagnostic> diagnostics) {
    if (!countsFacets) {
      return Map.of();
    }
    List<XdmNode> navigators =
        Elements.at(
            response.root(), "extraResponseData", "drilldown", "term-drilldown", "navigator");
    Map<String, Facet> facets = new HashMap<>();
    search
        .facets()
        .forEach(
            (field, limit) -> {
              Optional<XdmNode> navigator =
                  navigators.stream()
                      .filter(
                          one -> unprefixed(DRILLDOWN_PREFIX, field).equals(one.attribute("name")))
                      .findFirst();
              if (navigator.isPresent()) {
                facets.put(field, facet(navigator.get(), limit));
              } else if (response.count().orElse(1) > 0) {
                diagnostics.add(
                    Code.UNSUPPORTED_INDEX.with(
                        field, "The service gives no facet of \"" + field + "\"."));
              }
            });
    return facets;
  }

  private static Facet facet(XdmNode navigator, int limit) {
    Map<String, Long> counts = new HashMap<>();
    for (XdmNode item : Elements.at(navigator, "item")) {
      String count = requireNonNullElse(item.attribute("count"), "").strip();
      if (!count.matches("[0-9]{1,18}")) {
        throw new BackendFailure("a value in its drilldown has no count");
      }
      counts.merge(
          requireNonNullElse(item.attribute("value"), item.getStringValue().strip()),
          Long.parseLong(count),
          Long::sum);
    }
    return new Facet(counts, counts.size() < limit);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.SORT, Ability.FACETS);
  }

  @Override
  public List<View> views() {
    return section.find(EXTRA_SCHEMAS).orElse(List.of()).stream()
        .distinct()
        .map(
            schema ->
                new View(
                    schema,
                    "application/x-meresco-" + schema.toLowerCase(Locale.ROOT) + "+xml",
                    false,
                    new View.Field(EXTRA + schema)))
        .toList();
  }
}
