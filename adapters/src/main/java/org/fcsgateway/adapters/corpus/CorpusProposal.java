package org.fcsgateway.adapters.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.tokens.Layers;

/** The settings that {@code init} proposes for some corpora. */
public final class CorpusProposal {
  private CorpusProposal() {}

  /**
   * Adds the settings for the first corpus, preferably one with sentences, or for the one that was
   * asked for, and for all like it.
   *
   * @param sentence what sentences are called by default
   * @param samples some values of a corpus's positional attributes, given what it calls sentences
   */
  public static Draft write(
      Draft draft,
      Lead lead,
      List<Corpus> corpora,
      String sentence,
      BiFunction<Corpus, String, Map<String, List<String>>> samples) {
    List<String> usual =
        Stream.concat(Stream.of(sentence), CorpusSettings.USUAL_SENTENCES.stream()).toList();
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
    draft
        .titled(first.name())
        .set(CorpusSettings.CORPUS, chosen)
        .set(
            CorpusSettings.LAYERS,
            Layers.propose(
                first.positional().contains("word") ? "word" : first.positional().get(0), values));
    if (!marker.equals(sentence)) {
      draft.set(CorpusSettings.sentenceKey(sentence), marker);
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
      draft.set(CorpusSettings.SETS, sets);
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
}
