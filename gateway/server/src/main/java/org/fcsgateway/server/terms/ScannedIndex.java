package org.fcsgateway.server.terms;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.backends.TextKeys;
import org.fcsgateway.server.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/**
 * The index of a scan in one backend's terms. A name is first taken for a CQL index, so that the
 * scan clause is also the search for a term, and else for a layer of FCS-QL.
 */
public final class ScannedIndex {
  private final RunningBackend running;
  private final List<Resource> resources;
  private final TermInquiry inquiry;
  private final Optional<Layers.Layer> layer;
  private final Vocabulary.Index source;
  private final TermRules rules;
  private final RestrictedFilter restricted;

  private ScannedIndex(
      RunningBackend running,
      List<Resource> resources,
      TermInquiry inquiry,
      Optional<Layers.Layer> layer) {
    this.running = running;
    this.resources = resources;
    this.inquiry = inquiry;
    this.layer = layer;
    SearchPlan plan = search("X");
    restricted = plan.restricted();
    Search any = plan.search();
    if (layer.isPresent()) {
      source = new Vocabulary.Index(layer.get().field(), true, any.scope());
      rules =
          new TermRules.InLayer(
              layer.get(), running.textRules(), running.layers().hasWrittenForms());
      return;
    }
    Query.Clause clause = (Query.Clause) any.query();
    source = new Vocabulary.Index(clause.field(), clause.whole(), any.scope());
    // A backend that lists its records has running text, beside any tokens.
    boolean isOnTokens =
        clause.field() == null
            ? !running.backend().layers().all().isEmpty() && running.backend().listing().isEmpty()
            : running.layers().fields().contains(clause.field());
    rules =
        isOnTokens
            ? new TermRules.InTokens(
                clause,
                requireNonNullElse(clause.field(), running.layers().textField()),
                running.textRules())
            : new TermRules.InText(
                clause,
                running.settings().textRules(),
                clause.field() == null ? ValueReader.PLAIN : any.values().of(clause.field()));
  }

  /** Throws a refusal if the backend cannot scan it. */
  static ScannedIndex of(
      RunningBackend running, List<Resource> resources, TermInquiry inquiry, boolean isIndex) {
    if (!hasScan(running)) {
      throw Code.UNSUPPORTED_OPERATION.refusal(
          "scan", "This resource has no scan. Its terms and their hits are missing.");
    }
    String name = inquiry.clause().field();
    Optional<Layers.Layer> layer =
        isIndex
            ? Optional.empty()
            : running.layers().all().stream()
                .filter(own -> own.name().equalsIgnoreCase(name))
                .findFirst();
    if (layer.isPresent() && !inquiry.clause().matching().modifiers().isEmpty()) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          name, "A layer that is no CQL index is scanned without modifiers.");
    }
    ScannedIndex index = new ScannedIndex(running, resources, inquiry, layer);
    if (!has(running, index.source.field())) {
      throw Code.UNSUPPORTED_INDEX.refusal(
          requireNonNullElse(name, CqlQuery.SERVER_CHOICE),
          "This index can be searched, but not scanned.");
    }
    if (index.source.whole() && TextKeys.hides(running, index.source.field())) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "These texts may not be shown whole. Scan their words, with any.");
    }
    return index;
  }

  /** The indexes and layers that a backend can scan. */
  public static Set<String> names(RunningBackend running) {
    Map<String, @Nullable String> fields = new LinkedHashMap<>();
    fields.put(CqlQuery.SERVER_CHOICE, null);
    fields.putAll(running.settings().indexes().fields());
    running.layers().all().stream()
        .filter(layer -> running.settings().indexes().find(layer.name()).isEmpty())
        .forEach(layer -> fields.put(layer.name(), layer.field()));
    fields.values().removeIf(field -> !hasScan(running) || !has(running, field));
    return fields.keySet();
  }

  /** A vocabulary must not go round a centre's own route, which may hide or change records. */
  private static boolean hasScan(RunningBackend running) {
    return running
        .backend()
        .vocabulary()
        .map(own -> own.usesRoute() || !running.settings().section().has(BackendSettings.ROUTE))
        .orElseGet(() -> running.backend().listing().isPresent());
  }

  private static boolean has(RunningBackend running, @Nullable String field) {
    return running.backend().vocabulary().map(vocabulary -> vocabulary.has(field)).orElse(true);
  }

  Vocabulary.Index source() {
    return source;
  }

  RestrictedFilter restricted() {
    return restricted;
  }

  TermRules rules() {
    return rules;
  }

  /** The search whose count is a term's. */
  SearchPlan search(String term) {
    Query.Clause clause = inquiry.clause();
    Query query =
        layer.isEmpty()
            ? new Query.Clause(
                clause.field(), clause.whole(), Term.parse(Term.escape(term)), clause.matching())
            : token(layer.get().name(), Regex.of(new Regex.Text(term)));
    return SearchPlan.of(inquiry.counting(query), running, resources);
  }

  private static Query token(String layer, Regex value) {
    return new Query.Advanced(
        new TokenPattern.Token(new TokenTest.Compare(layer, value)),
        "[" + layer + "=\"" + value.write() + "\"]");
  }
}
