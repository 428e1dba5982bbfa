package org.fcsgateway.adapters.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;

/** Holds the settings against what the corpora say about themselves. */
public record CorpusCheck(
    CorpusSettings corpusSettings, BackendSettings settings, Key<String> sentence) {
  /** Notes each corpus that the backend lacks, and then throws a {@link Mismatch}. */
  public void names(List<String> available) {
    List<String> complaints = new ArrayList<>();
    for (String name : corpusSettings.names()) {
      if (!available.contains(name.toUpperCase(Locale.ROOT))) {
        note(
            complaints,
            settings.section().place(CorpusSettings.CORPUS),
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
  public void each(List<Corpus> corpora, Function<Corpus, Optional<String>> test) {
    List<String> complaints = new ArrayList<>();
    for (Corpus corpus : corpora) {
      test.apply(corpus)
          .ifPresent(
              complaint ->
                  note(complaints, settings.section().place(CorpusSettings.CORPUS), complaint));
    }
    Mismatch.throwIfAny(complaints);
  }

  /** Notes each attribute that the corpora lack, and then throws a {@link Mismatch}. */
  public void attributes(List<Corpus> corpora) {
    List<String> complaints = new ArrayList<>();
    for (Corpus corpus : corpora) {
      String lacks = "corpus \"" + corpus.name() + "\" has no ";
      corpusSettings.layers().fields().stream()
          .filter(field -> !corpus.positional().contains(field))
          .forEach(
              field ->
                  note(
                      complaints,
                      settings.section().place(CorpusSettings.LAYERS),
                      lacks
                          + "positional attribute \""
                          + field
                          + "\". "
                          + Problems.hint(
                              field, corpus.positional(), "Its positional attributes are")));
      boolean needsSentences =
          settings.section().has(sentence)
              || !Collections.disjoint(corpus.structural(), CorpusSettings.USUAL_SENTENCES);
      if (needsSentences && !corpus.structural().contains(corpusSettings.sentence())) {
        note(
            complaints,
            settings.section().place(sentence),
            lacks
                + "structural attribute \""
                + corpusSettings.sentence()
                + (corpus.structural().isEmpty()
                    ? "\", nor any other. Remove the line to show windows of tokens."
                    : "\". Set \"sentence\" to the one that marks sentences: "
                        + String.join(", ", corpus.structural())
                        + "."));
      }
    }
    List<String> fields =
        Stream.concat(
                Stream.of(CorpusSettings.CORPUS_FIELD),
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
    return corpusSettings.layers().fields().contains(field)
        && place.equals(settings.section().place(BackendSettings.INDEXES));
  }

  private void checkFilter(Filter filter, Place place, List<String> complaints) {
    for (String name : filter.values().getOrDefault(CorpusSettings.CORPUS_FIELD, List.of())) {
      if (corpusSettings.names().stream().noneMatch(name::equalsIgnoreCase)) {
        note(
            complaints,
            place,
            "the backend has no corpus \""
                + name
                + "\". "
                + Problems.hint(name, corpusSettings.names(), "Its corpora are"));
      }
    }
    filter.values().keySet().stream()
        .filter(corpusSettings.layers().fields()::contains)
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
}
