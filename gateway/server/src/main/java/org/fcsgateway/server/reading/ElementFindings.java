package org.fcsgateway.server.reading;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.Survey;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.MarkupLayers;
import org.fcsgateway.server.backends.RunningBackend;

/**
 * Tells which elements the reader of markup has had to guess or decide about, and what tokens it
 * found.
 */
final class ElementFindings {
  private static final int MOST_NAMED = 8;

  /** A language with less than this share of the text is only quoted. */
  private static final double QUOTED = 0.05;

  private final List<ReadRecord> records;
  private final RunningBackend running;
  private final MarkupRules rules;
  private final Map<Survey.Remark, Integer> remarks = new LinkedHashMap<>();
  private final Map<String, Long> languages = new LinkedHashMap<>();

  ElementFindings(List<ReadRecord> records, RunningBackend running, MarkupRules rules) {
    this.records = records;
    this.running = running;
    this.rules = rules;
    for (ReadRecord record : records) {
      Survey survey = rules.survey(record.stored());
      survey.remarks().forEach((remark, count) -> remarks.merge(remark, count, Integer::sum));
      survey.languages().forEach((tag, length) -> languages.merge(tag, (long) length, Long::sum));
    }
  }

  List<Finding> all() {
    if (rules.format() != Format.XML) {
      return List.of(alternatives(), noText());
    }
    // The layers of files are told in their account.
    return running.hasParts()
        ? List.of(guessed(), alternatives(), noText())
        : List.of(guessed(), alternatives(), noText(), layers());
  }

  boolean hasGuessedBlocks() {
    return !with(Survey.Kind.GUESSED_BLOCK).isEmpty();
  }

  /** The tags of those that the markup declares, the commonest first. */
  List<String> languages() {
    long all = languages.values().stream().mapToLong(length -> length).sum();
    return languages.entrySet().stream()
        .filter(language -> !language.getKey().isEmpty() && language.getValue() >= QUOTED * all)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The elements with one remark, each with its count, the commonest first. */
  private Map<String, Integer> with(Survey.Kind kind) {
    Map<String, Integer> elements = new LinkedHashMap<>();
    remarks.entrySet().stream()
        .filter(remark -> remark.getKey().kind() == kind)
        .sorted(Map.Entry.<Survey.Remark, Integer>comparingByValue().reversed())
        .forEach(remark -> elements.put(remark.getKey().element(), remark.getValue()));
    return elements;
  }

  private static String listed(Map<String, Integer> elements) {
    return elements.isEmpty()
        ? "none"
        : elements.entrySet().stream()
                .limit(MOST_NAMED)
                .map(element -> element.getKey() + " (" + element.getValue() + ")")
                .collect(joining(", "))
            + (elements.size() > MOST_NAMED
                ? " and " + (elements.size() - MOST_NAMED) + " more"
                : "");
  }

  /** The first such element as it is stored. */
  private String example(String element) {
    Pattern start = Pattern.compile("(?i)<([-\\w.]+:)?" + Pattern.quote(element) + "[\\s>]");
    return records.stream()
        .flatMap(
            record ->
                start
                    .matcher(record.stored())
                    .results()
                    .limit(1)
                    .map(tag -> record.stored().substring(tag.start())))
        .findFirst()
        .map(Finding::quote)
        .orElse("<" + element + ">");
  }

  private Finding guessed() {
    Map<String, Integer> blocks = with(Survey.Kind.GUESSED_BLOCK);
    Map<String, Integer> cutting = with(Survey.Kind.CUTS_SENTENCE);
    cutting
        .entrySet()
        .removeIf(element -> 3 * element.getValue() < blocks.getOrDefault(element.getKey(), 0));
    List<String> names = List.copyOf(cutting.keySet());
    return Finding.of(
        "elements guessed to be inline: "
            + listed(with(Survey.Kind.GUESSED_INLINE))
            + "; to be blocks: "
            + listed(blocks),
        !names.isEmpty(),
        () ->
            "Elements that were taken for blocks seem to cut sentences, as in "
                + example(names.get(0))
                + ", so phrases across them are not found. Add \"inline: "
                + names
                + "\", or \"block: "
                + names
                + "\" if they do stand alone.");
  }

  private Finding alternatives() {
    Map<String, Integer> elements = with(Survey.Kind.ALTERNATIVE);
    return Finding.of(
            "an editor's alternatives: " + listed(elements),
            !elements.isEmpty() && rules.reading().isEmpty(),
            () ->
                "Both sides of an editor's alternatives are read, as in "
                    + example(elements.keySet().iterator().next())
                    + ", so a phrase across them is not found. Add \"reading: edited\" or \"reading: source\".")
        .curedBy(BackendSettings.READING, "edited");
  }

  private Finding noText() {
    Map<String, Integer> elements = with(Survey.Kind.NO_TEXT);
    List<String> names = List.copyOf(elements.keySet());
    return Finding.of(
            "elements that are read but seldom meant as text: " + listed(elements),
            !names.isEmpty(),
            () ->
                "Descriptions or navigation are searched as text, as in "
                    + example(names.get(0))
                    + ". Add \"skip: "
                    + names
                    + "\", or \"block: "
                    + names
                    + "\" to keep them.")
        .curedBy(BackendSettings.SKIP, names);
  }

  private Finding layers() {
    Layers found =
        MarkupLayers.of(records.stream().map(ReadRecord::stored).toList(), running.textRules());
    Layers served = running.textRules().layers();
    if (served.all().isEmpty()) {
      return Finding.of(
              "no layers from its tokens",
              !found.all().isEmpty()
                  && running.layers().all().isEmpty()
                  && !MarkupLayers.areOff(running),
              () ->
                  "Some of its records have annotated tokens, but the first ones have none, so FCS-QL is not offered. Add \"layers\", as docs/editions.md shows.")
          .curedBy(BackendSettings.LAYERS, found.written());
    }
    List<Tokens> sentences =
        records.stream()
            .flatMap(record -> running.textRules().tokenisedSentences(record.candidate()).stream())
            .toList();
    long tokenised =
        sentences.stream().mapToLong(sentence -> ReadRecord.words(sentence.text())).sum();
    long words = records.stream().mapToLong(record -> ReadRecord.words(record.text())).sum();
    List<String> empty =
        served.all().stream()
            .filter(
                layer ->
                    sentences.stream()
                        .allMatch(
                            sentence ->
                                sentence.column(layer.field()).stream().allMatch(String::isEmpty)))
            .map(Layers.Layer::name)
            .toList();
    long outside = Math.max(0, words - tokenised);
    return Finding.of(
            "layers from its tokens: "
                + served.all().stream().map(Layers.Layer::name).collect(joining(", "))
                + "; "
                + outside
                + " of "
                + words
                + " words in sentences without tokens",
            !empty.isEmpty() || 4 * outside > words,
            () ->
                empty.isEmpty()
                    ? outside
                        + " of "
                        + words
                        + " words stand in sentences without tokens, where FCS-QL finds nothing. Give the tokenised texts a backend of their own."
                    : "No token has a value on the layer "
                        + empty.get(0)
                        + ". Check its attribute under \"layers\".")
        .proposing(BackendSettings.LAYERS, found.written());
  }
}
