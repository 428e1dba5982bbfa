package org.fcsgateway.adapters.corpus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** The settings that say which corpora are searched, and what their attributes stand for. */
public final class CorpusSettings {
  /** The field that holds the name of a hit's corpus. */
  public static final String CORPUS_FIELD = "corpus";

  /** A name that can stand in a query as it is. */
  public static final Shape<String> NAME =
      Shapes.TEXT.then(
          (name, place) ->
              name.matches("[A-Za-z_][-A-Za-z0-9_]*")
                  ? Optional.of(name)
                  : place.reject(
                      "cannot be \""
                          + name
                          + "\". A name has letters, digits, - and _. Write several as [a, b]."));

  public static final Key<List<String>> CORPUS = corpusKey(Shapes.TEXT);
  public static final Key<Layers> LAYERS =
      Key.optional(
          "layers",
          Layers.SHAPE,
          "FCS layers, each with its positional attribute. Default: {text: word}.");
  public static final Key<List<String>> SETS =
      Key.optional(
          "sets",
          Shapes.listOf(Shapes.TEXT),
          "The positional attributes whose values are sets, such as |be|is|.");

  static final List<String> USUAL_SENTENCES = List.of("s", "sentence", "sent", "u", "seg");
  private static final Layers WORDS =
      new Layers(List.of(new Layers.Layer(Layers.TEXT, "word", null)));

  private final BackendSettings settings;
  private final Key<String> sentence;

  /** Takes what sentences are called by default. */
  public CorpusSettings(BackendSettings settings, String sentence) {
    this.settings = settings;
    this.sentence = sentenceKey(sentence);
  }

  public static Key<List<String>> corpusKey(Shape<String> name) {
    return Key.required("corpus", Shapes.listOf(name), "The corpus to search, or a list of them.");
  }

  public static Key<String> sentenceKey(String fallback) {
    return Key.withDefault(
        "sentence", NAME, fallback, "The structural attribute that marks sentences.");
  }

  /** The corpora's names, each once. */
  public List<String> names() {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    return settings.section().get(CORPUS).stream().filter(seen::add).toList();
  }

  public Layers layers() {
    return settings.section().find(LAYERS).orElse(WORDS);
  }

  public List<String> sets() {
    return settings.section().find(SETS).orElse(List.of());
  }

  public String sentence() {
    return settings.section().get(sentence);
  }

  /** The structural attributes to read for each hit. A stylesheet or a view may use any of them. */
  public List<String> shown(Corpus corpus) {
    boolean all =
        settings.section().has(BackendSettings.XSLT)
            || settings.section().has(BackendSettings.VIEWS);
    Set<String> named = settings.fields().keySet();
    return corpus.annotated().stream().filter(name -> all || named.contains(name)).toList();
  }

  public CorpusCheck check() {
    return new CorpusCheck(this, settings, sentence);
  }

  /** Where the file names the structure of the sentences. */
  public Place sentencePlace() {
    return settings.section().place(sentence);
  }

  /**
   * Only whole corpora can be left out, since the context of a match may reach into the next text.
   */
  public Optional<Filter> without(Filter scope, Filter restricted) {
    List<String> closed = corporaOf(restricted);
    List<String> own = corporaOf(scope);
    List<String> rest = own.stream().filter(name -> !closed.contains(name)).toList();
    if (rest.equals(own)) {
      return Optional.of(scope);
    }
    Map<String, List<String>> values = new LinkedHashMap<>(scope.values());
    values.put(CORPUS_FIELD, rest);
    return restricted.clauses().isEmpty()
            && restricted.values().keySet().equals(Set.of(CORPUS_FIELD))
        ? Optional.of(new Filter(values, scope.clauses()))
        : Optional.empty();
  }

  /** Whether a hit is from a corpus that a filter takes anything from. */
  public Predicate<Fields> membership(Filter restricted) {
    Set<String> closed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    closed.addAll(corporaOf(restricted));
    return hit ->
        hit.values(CORPUS_FIELD).isEmpty()
            || hit.values(CORPUS_FIELD).stream().anyMatch(closed::contains);
  }

  /** The corpora that a filter takes anything from. */
  public List<String> corporaOf(Filter filter) {
    List<String> named = filter.values().getOrDefault(CORPUS_FIELD, names());
    return names().stream()
        .filter(name -> named.stream().anyMatch(name::equalsIgnoreCase))
        .toList();
  }
}
