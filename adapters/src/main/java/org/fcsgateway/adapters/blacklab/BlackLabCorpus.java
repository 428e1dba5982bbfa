package org.fcsgateway.adapters.blacklab;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.spans.Bound;
import org.fcsgateway.adapters.corpus.spans.EngineCorpus;
import org.fcsgateway.adapters.corpus.spans.SpanPage;
import org.fcsgateway.adapters.corpus.spans.SpanRequest;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TagSet;

/** One corpus, and BlackLab's dialect of the query language. */
final class BlackLabCorpus implements EngineCorpus {
  private static final int MOST_VALUES = 5000;

  /** BlackLab cuts the values in its lists at about this length. */
  private static final int LONGEST_LISTED = 250;

  private final BlackLabServer server;
  private final IndexInfo index;
  private final Corpus corpus;
  private final Layers layers;

  /** For each layer of tags that is indexed without case, its tags by their form in the index. */
  private final Map<String, Map<String, String>> tags = new HashMap<>();

  private final Set<String> withoutCase = new TreeSet<>();
  private final boolean hidesPunctuation;
  private final HitsReader hits;

  BlackLabCorpus(BlackLabServer server, IndexInfo index, CorpusSettings settings) {
    this.server = server;
    this.index = index;
    corpus = index.corpus();
    layers = settings.layers();
    layers.all().stream()
        .filter(layer -> index.isInsensitive(layer.field()))
        .forEach(this::learnTags);
    layers.fields().stream()
        .filter(field -> index.hasLostCase(field) && !tags.containsKey(field))
        .forEach(withoutCase::add);
    hidesPunctuation = index.hidesPunctuation();
    hits = new HitsReader(index, layers, tags, settings.shown(corpus), hidesPunctuation);
  }

  private void learnTags(Layers.Layer layer) {
    TagSet own = layer.tags();
    Collection<String> known = own != null ? own.universal().keySet() : TagSet.UNIVERSAL;
    Map<String, String> spellings = new HashMap<>();
    known.forEach(tag -> spellings.put(LuceneRegex.fold(tag), tag));
    List<String> samples = index.samples(layer.field());
    boolean areKnown =
        own != null
            || (layer.type().equals("pos")
                && samples.stream().map(LuceneRegex::fold).filter(spellings::containsKey).count()
                    >= 0.9 * samples.size());
    if (areKnown && spellings.size() == known.size()) {
      tags.put(layer.field(), spellings);
    }
  }

  @Override
  public Corpus description() {
    return corpus;
  }

  @Override
  public Optional<String> test(String attribute, Regex.Node value, Bound bound) {
    if (!index.isInsensitive(attribute)) {
      return Optional.of(attribute + "=" + LuceneRegex.sensitive(value, bound));
    }
    Collection<String> known = tags.getOrDefault(attribute, Map.of()).values();
    boolean isExact = Regex.of(value).values().filter(known::containsAll).isPresent();
    return bound == Bound.WIDE || isExact
        ? Optional.of(attribute + "=" + LuceneRegex.insensitive(value))
        : Optional.empty();
  }

  /** BlackLab negates spans into the single tokens that they leave out. */
  @Override
  public Optional<String> notWithin(String spans, String regions) {
    return index.isVersion3()
        ? Optional.empty()
        : Optional.of("(" + spans + ") containing !(" + regions + ")");
  }

  @Override
  public boolean hasValue(String attribute, Regex.Node value, Deadline deadline) {
    if (tags.containsKey(attribute)) {
      return tags.get(attribute).values().stream().anyMatch(Regex.of(value).matcher());
    }
    return !server
        .firstHits(
            corpus.name(),
            "[" + test(attribute, value, Bound.WIDE).orElseThrow() + "]",
            1,
            deadline)
        .isEmpty();
  }

  @Override
  public boolean hasLostCase(String attribute) {
    return withoutCase.contains(attribute);
  }

  @Override
  public boolean hidesPunctuation() {
    return hidesPunctuation;
  }

  @Override
  public Optional<List<String>> values(String field, Deadline deadline) {
    JsonNode json =
        BlackLabServer.read(
            server.ask(
                Urls.encode(corpus.name()) + "/fields/" + Urls.encode(field),
                Map.of("limitvalues", MOST_VALUES),
                deadline));
    List<String> values = json.path("fieldValues").propertyStream().map(Map.Entry::getKey).toList();
    boolean isComplete =
        json.path("valueListComplete").asBoolean()
            && !values.isEmpty()
            && values.stream().allMatch(value -> value.length() < LONGEST_LISTED);
    return isComplete ? Optional.of(values) : Optional.empty();
  }

  @Override
  public boolean countsOnly(List<Filter> scope, Deadline deadline) {
    return new DocumentFilter(index, scope).isExact(field -> values(field, deadline));
  }

  @Override
  public URI address() {
    return server.address(Urls.encode(corpus.name()) + "/hits");
  }

  @Override
  public String form(SpanRequest request) {
    return hits.form(request);
  }

  @Override
  public SpanPage read(HttpAnswer answer, SpanRequest request, Deadline deadline) {
    return hits.read(answer, request, new ScopeCheck(server, index, request.scope(), deadline));
  }

  @Override
  public List<String> advice() {
    List<String> advice = new ArrayList<>();
    withoutCase.forEach(
        field ->
            advice.add(
                "BlackLab has \""
                    + field
                    + "\" without case and accents, so only searches that ignore both can use it. Index it as sensitive_insensitive, or set \"fold: [case, accents]\"."));
    if (hidesPunctuation) {
      advice.add(
          "The index of \""
              + corpus.name()
              + "\" has no punctuation tokens for the marks that it keeps between its words. Those are shown, but cannot be searched, and a sequence matches across them. In its format, move them from punctPath to wordPath.");
    }
    return advice;
  }
}
