package org.fcsgateway.adapters.cqp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** The settings that say which corpora are searched, and what their attributes stand for. */
public final class CorpusSettings {
  /** The field that holds the name of a hit's corpus. */
  public static final String CORPUS_FIELD = "corpus";

  private static final Shape<String> NAME =
      Shapes.TEXT.then(
          (name, place) ->
              name.matches("[A-Za-z_][-A-Za-z0-9_]*")
                  ? Optional.of(name)
                  : place.reject(
                      "cannot be \""
                          + name
                          + "\". A name has letters, digits, - and _. Write several as [a, b]."));
  private static final Key<List<String>> CORPUS =
      Key.required("corpus", Shapes.listOf(NAME), "The corpus to search, or a list of them.");
  private static final Key<Layers> LAYERS =
      Key.optional(
          "layers",
          Layers.SHAPE,
          "FCS layers, each with its positional attribute. Default: {text: word}.");
  private static final Key<List<String>> SETS =
      Key.optional(
          "sets",
          Shapes.listOf(Shapes.TEXT),
          "The positional attributes whose values are sets, such as |be|is|.");
  private static final Layers WORDS =
      new Layers(List.of(new Layers.Layer(Layers.TEXT, "word", null)));

  private static final List<String> USUAL_SENTENCES = List.of("s", "sentence", "sent", "u", "seg");
  private static final Pattern VERSION = Pattern.compile("version ([0-9]{1,4})\\.([0-9]{1,4})\\S*");

  private final BackendSettings settings;
  private final Key<String> sentence;

  private CorpusSettings(BackendSettings settings, Key<String> sentence) {
    this.settings = settings;
    this.sentence = sentence;
  }

  /** The keys, given what sentences are called by default. */
  public static List<Key<?>> keys(String sentence) {
    return List.of(CORPUS, LAYERS, SETS, sentenceKey(sentence));
  }

  private static Key<String> sentenceKey(String fallback) {
    return Key.withDefault(
        "sentence", NAME, fallback, "The structural attribute that marks sentences.");
  }

  /** Reads the settings, or notes why they cannot work. */
  public static Optional<CorpusSettings> of(BackendSettings settings, String sentence) {
    return settings.requires(
            BackendSettings.Match.BACKEND, "CQP matches whole tokens and counts exactly by itself")
        ? Optional.of(new CorpusSettings(settings, sentenceKey(sentence)))
        : Optional.empty();
  }

  /**
   * Adds the settings for the first corpus, preferably one with sentences, or for the one that was
   * asked for, and for all like it.
   *
   * @param sentence what sentences are called by default
   * @param samples some values of a corpus's positional attributes, given what it calls sentences
   */
  public static Draft propose(
      Draft draft,
      Lead lead,
      List<Corpus> corpora,
      String sentence,
      BiFunction<Corpus, String, Map<String, List<String>>> samples) {
    List<String> usual = Stream.concat(Stream.of(sentence), USUAL_SENTENCES.stream()).toList();
    Function<Corpus, Optional<String>> markerOf =
        corpus -> usual.stream().filter(corpus.structural()::contains).findFirst();
    List<Corpus> usable =
        lead.choose(
            corpora.stream()
                .sorted(
                    Comparator.comparing((Corpus corpus) -> markerOf.apply(corpus).isEmpty())
                        .thenComparing(corpus -> !corpus.charset().equals(UTF_8)))
                .toList(),
            Corpus::name,
            "corpus");
    Corpus first = usable.get(0);
    String marker = markerOf.apply(first).orElse(sentence);
    List<String> chosen =
        usable.stream()
            .filter(
                corpus ->
                    corpus.positional().equals(first.positional())
                        && corpus.charset().equals(first.charset())
                        && markerOf.apply(corpus).equals(markerOf.apply(first)))
            .limit(20)
            .map(Corpus::name)
            .toList();
    Map<String, List<String>> values = new LinkedHashMap<>(samples.apply(first, marker));
    List<String> sets =
        values.keySet().stream()
            .filter(name -> areSets(values.getOrDefault(name, List.of())))
            .toList();
    first.positional().forEach(name -> values.putIfAbsent(name, List.of()));
    draft.titled(first.name()).set(CORPUS, chosen).set(LAYERS, Layers.propose("word", values));
    if (!marker.equals(sentence)) {
      draft.set(sentenceKey(sentence), marker);
    }
    if (markerOf.apply(first).isEmpty()) {
      draft
          .note("The corpus marks no sentences, so each hit is shown in a window of tokens.")
          .saw(
              "Regions, of which \"sentence\" may name one to show instead",
              first.structural().stream()
                  .filter(name -> !first.annotated().contains(name))
                  .toList());
    }
    if (!sets.isEmpty()) {
      draft.set(SETS, sets);
    }
    return draft
        .note(
            "Chose the corpora that have the same attributes as "
                + first.name()
                + ": "
                + String.join(", ", first.positional())
                + ".")
        .saw(
            "Other corpora, each for --choose",
            corpora.stream().map(Corpus::name).filter(name -> !chosen.contains(name)).toList())
        .saw("Structural attributes, for filters and links", first.annotated());
  }

  /**
   * It goes by most values, since a single one may be odd or garbled. A lone bar is the empty set.
   */
  private static boolean areSets(List<String> values) {
    List<String> given = values.stream().filter(value -> !value.matches("_?|__UNDEF__")).toList();
    return given.stream().anyMatch(value -> value.matches("\\|.+\\|"))
        && 2 * given.stream().filter(value -> value.matches("\\|(.*\\|)?")).count() > given.size();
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

  /** Notes a CQP that would misread regular expressions, and then throws a {@link Mismatch}. */
  public static void checkVersion(String greeting, Place place) {
    List<String> complaints = new ArrayList<>();
    Matcher version = VERSION.matcher(greeting);
    if (version.find()
        && Arrays.compare(
                new int[] {Integer.parseInt(version.group(1)), Integer.parseInt(version.group(2))},
                new int[] {3, 4})
            < 0) {
      note(
          complaints,
          place,
          "CQP "
              + version.group()
              + " is too old: the gateway needs PCRE and Unicode as CQP 3.4 has them. Install the Corpus Workbench 3.4.16 or later.");
    }
    Mismatch.throwIfAny(complaints);
  }

  /** Notes each corpus that the backend lacks, and then throws a {@link Mismatch}. */
  public void checkNames(List<String> available) {
    List<String> complaints = new ArrayList<>();
    for (String name : names()) {
      if (!available.contains(name.toUpperCase(Locale.ROOT))) {
        note(
            complaints,
            settings.section().place(CORPUS),
            "there is no corpus \""
                + name
                + "\". "
                + (available.isEmpty()
                    ? "The registry is empty or cannot be read. Check its path."
                    : Problems.hint(name, available, "The corpora are")));
      }
    }
    Mismatch.throwIfAny(complaints);
  }

  /** Notes what a test finds wrong with each corpus, and then throws a {@link Mismatch}. */
  public void checkEach(List<Corpus> corpora, Function<Corpus, Optional<String>> test) {
    List<String> complaints = new ArrayList<>();
    for (Corpus corpus : corpora) {
      test.apply(corpus)
          .ifPresent(complaint -> note(complaints, settings.section().place(CORPUS), complaint));
    }
    Mismatch.throwIfAny(complaints);
  }

  /** Notes each attribute that the corpora lack, and then throws a {@link Mismatch}. */
  public void checkAttributes(List<Corpus> corpora) {
    List<String> complaints = new ArrayList<>();
    for (Corpus corpus : corpora) {
      String lacks = "corpus \"" + corpus.name() + "\" has no ";
      layers().fields().stream()
          .filter(field -> !corpus.positional().contains(field))
          .forEach(
              field ->
                  note(
                      complaints,
                      settings.section().place(LAYERS),
                      lacks
                          + "positional attribute \""
                          + field
                          + "\". "
                          + Problems.hint(
                              field, corpus.positional(), "Its positional attributes are")));
      boolean needsSentences =
          settings.section().has(sentence)
              || !Collections.disjoint(corpus.structural(), USUAL_SENTENCES);
      if (needsSentences && !corpus.structural().contains(sentence())) {
        note(
            complaints,
            settings.section().place(sentence),
            lacks
                + "structural attribute \""
                + sentence()
                + (corpus.structural().isEmpty()
                    ? "\", nor any other. Remove the line to show windows of tokens."
                    : "\". Set \"sentence\" to the one that marks sentences: "
                        + String.join(", ", corpus.structural())
                        + "."));
      }
    }
    List<String> fields =
        Stream.concat(
                Stream.of(CORPUS_FIELD),
                corpora.stream().flatMap(corpus -> corpus.annotated().stream()))
            .distinct()
            .toList();
    settings
        .fields()
        .forEach(
            (field, place) -> {
              if (!fields.contains(field) && !isLayerIndex(field, place)) {
                boolean positional = corpora.get(0).positional().contains(field);
                note(
                    complaints,
                    place,
                    positional
                        ? "\""
                            + field
                            + "\" is a positional attribute. Only an index can name one, and only if it is in \"layers\"."
                        : "there is no structural attribute \""
                            + field
                            + "\" with values. "
                            + Problems.hint(field, fields, "The fields are"));
              }
            });
    settings.filters().forEach((filter, place) -> checkFilter(filter, place, complaints));
    Mismatch.throwIfAny(complaints);
  }

  private boolean isLayerIndex(String field, Place place) {
    return layers().fields().contains(field)
        && place.equals(settings.section().place(BackendSettings.INDEXES));
  }

  private void checkFilter(Filter filter, Place place, List<String> complaints) {
    for (String name : filter.values().getOrDefault(CORPUS_FIELD, List.of())) {
      if (names().stream().noneMatch(name::equalsIgnoreCase)) {
        note(
            complaints,
            place,
            "the backend has no corpus \""
                + name
                + "\". "
                + Problems.hint(name, names(), "Its corpora are"));
      }
    }
    filter.values().keySet().stream()
        .filter(layers().fields()::contains)
        .forEach(
            field ->
                note(
                    complaints,
                    place,
                    "a filter cannot name the positional attribute \""
                        + field
                        + "\". Name a structural one."));
  }

  private static void note(List<String> complaints, Place place, String complaint) {
    place.problems().add(place.line(), complaint);
    complaints.add(complaint);
  }

  /**
   * The settings do not fit the corpora. That stops a start, and fails the searches of a gateway
   * that runs already.
   */
  public static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Mismatch(String complaints) {
      super(complaints);
    }

    private static void throwIfAny(List<String> complaints) {
      if (!complaints.isEmpty()) {
        throw new Mismatch(String.join(" ", complaints));
      }
    }
  }
}
