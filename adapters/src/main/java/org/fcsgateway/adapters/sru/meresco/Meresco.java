package org.fcsgateway.adapters.sru.meresco;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Filter;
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

/** Meresco's dialect: sorting, drilldown, extra records, and its own reading of CQL. */
public final class Meresco implements SruDialect {
  /** What the name of a field starts with that holds an extra record. */
  public static final String EXTRA = "x-recordSchema.";

  public static final Key<List<String>> EXTRA_SCHEMAS =
      Key.optional(
          "extra-schemas",
          Shapes.listOf(Shapes.TEXT),
          "Meresco: schemas that clients can ask for as data views.");
  static final Key<String> DRILLDOWN_PREFIX =
      Key.optional(
          "drilldown-prefix",
          Shapes.ANY_TEXT,
          "Meresco: what stands before an index that holds whole values; without it, drilldown. and untokenized. are tried.");
  static final Key<String> SORT_PREFIX =
      Key.optional(
          "sort-prefix",
          Shapes.ANY_TEXT,
          "Meresco: what stands before an index in a sort key; without it, sort. and sorted. are tried.");
  private static final Key<Boolean> REVERSED_SORT =
      Key.withDefault(
          "reversed-sort",
          Shapes.FLAG,
          "false",
          "Meresco: whether the service has oldAndWrongStyleSortKeys set.");
  public static final List<Key<?>> KEYS =
      List.of(EXTRA_SCHEMAS, DRILLDOWN_PREFIX, SORT_PREFIX, REVERSED_SORT);

  private static final Pattern INDEXED = Pattern.compile("[\\p{L}\\p{Nd}]");

  private final Section section;
  private final boolean countsFacets;
  private final MerescoFields fields;
  private final Fact<FacetInquiry.Habits> habits = new Fact<>(Learnt.LONG);

  public Meresco(BackendSettings settings, SruService service) {
    fields = new MerescoFields(settings, service);
    section = settings.section();
    countsFacets = settings.match() == BackendSettings.Match.BACKEND;
  }

  /** Meresco keeps to CQL 1.1 under both versions of SRU. */
  @Override
  public CqlWriter cql(CqlWriter standard) {
    return CqlWriter.CQL_1_1;
  }

  @Override
  public List<Diagnostic> prepare(Search search, Deadline deadline) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Clause clause : search.query().clauses()) {
      if (clause.whole() && clause.field() != null && !clause.term().isMasked()) {
        values
            .computeIfAbsent(clause.field(), absent -> new ArrayList<>())
            .add(CqlWriter.text(clause.term(), text -> text));
      }
    }
    for (Filter filter : search.scope()) {
      filter
          .values()
          .forEach(
              (field, some) ->
                  values.computeIfAbsent(field, absent -> new ArrayList<>()).addAll(some));
    }
    List<Diagnostic> hints = new ArrayList<>();
    values.forEach((field, some) -> fields.proveWhole(field, some, deadline).ifPresent(hints::add));
    return hints;
  }

  /** Meresco knows no escape but that of a quote. */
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
      for (Word word : words) {
        if (!understands(word)) {
          String text = String.join("", word.literals());
          throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
              text, "The service does not index \"" + text + "\". Search without it.");
        }
      }
      // Its tokeniser drops these characters anyway, and a literal * must not become a mask.
      return cql.clause(
          field, false, CqlWriter.text(clause.term(), text -> text.replaceAll("[*?^\\\\]", " ")));
    }
    String value = CqlWriter.text(clause.term(), text -> text);
    if (field == null) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "Only an index can be searched for a whole value.");
    }
    if (!PrefixFinder.isSearchable(value)) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          value, "The service would misread the \\ or * in this value.");
    }
    return cql.clause(fields.whole(field), true, value);
  }

  /** A word without letters or digits is left out of the query, and the rest is answered. */
  @Override
  public boolean understands(Word word) {
    String written = word.write(text -> text.replace('*', ' '), "*", "?");
    return INDEXED.matcher(written).find()
        && (!word.isMasked() || written.matches("[\\p{L}\\p{N}]{2,}\\*"));
  }

  @Override
  public boolean hasScan() {
    return false;
  }

  @Override
  public boolean hasUntokenisedIndexes() {
    return true;
  }

  @Override
  public String parameters(Search search, Supplier<String> query, Deadline deadline) {
    StringBuilder form = new StringBuilder();
    if (search.sort().size() > 1) {
      // Meresco would ignore them all, and not say so.
      throw Code.TOO_MANY_SORT_KEYS.refusal("1", "The service sorts by one key only.");
    }
    for (SortKey key : search.sort()) {
      form.append("&sortKeys=")
          .append(
              Urls.encode(
                  fields.sort(key.name(), query, deadline)
                      + (key.ascending() != section.get(REVERSED_SORT) ? ",,1" : ",,0")));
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
        : SruDialect.super.failure(response);
  }

  @Override
  public Map<String, Facet> facets(
      Search search, Function<String, SruResponse> counting, List<Diagnostic> notes) {
    Map<String, Facet> facets = new HashMap<>();
    if (countsFacets) {
      search
          .facets()
          .forEach(
              (field, wanted) -> {
                FacetInquiry inquiry =
                    new FacetInquiry(
                        field,
                        fields.drilldown(field),
                        wanted,
                        habits.get(FacetInquiry.Habits::new));
                while (!inquiry.isOver()) {
                  inquiry.read(counting.apply(inquiry.parameter()));
                }
                inquiry.report(facets, notes);
              });
    }
    return facets;
  }

  @Override
  public void verify(Deadline deadline) {
    fields.verify(deadline);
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
