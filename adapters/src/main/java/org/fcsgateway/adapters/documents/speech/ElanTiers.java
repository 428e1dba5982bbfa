package org.fcsgateway.adapters.documents.speech;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileLimits;

/**
 * Tells which tiers of an ELAN file are the transcription, its words, and their lemmas and tags.
 */
record ElanTiers(ElanDocument document, List<String> wanted) {
  private static final Pattern TRANSCRIPTION =
      word("orth\\w*|tx|txt|text|transcri\\w*|trs|utterances?|speech|sentences?|phrases?");

  /** In capitals, the short ones are a speaker's initials. */
  private static final Pattern NO_SPEECH =
      word(
          "ref|id|segnum|ft[a-z]?|translat\\w*|gloss\\w*|gls|comments?|notes?|gestures?|gaze|events?|noise|morph\\w*|lemmas?|pos|(?-i:tl|ge|nt|mb|ps)");

  private static final Pattern WORDS = word("words?|wrd|tokens?|wd");
  private static final Pattern LEMMA = word("lemmas?|lem");
  private static final Pattern TAG = word("u?pos|ps|tags?");
  private static final Pattern NUMBERED = Pattern.compile("\\S*\\d\\S*");

  /** In a tier's name or type. Types often end in a T, as in {@code orthT}. */
  private static Pattern word(String words) {
    return Pattern.compile("(?i)(?<![a-z])(" + words + ")(?-i:T)?(?![a-z])");
  }

  private static boolean is(Pattern kind, ElanDocument.Tier tier) {
    return kind.matcher(tier.id().replaceFirst("@.*", "") + " " + tier.type()).find();
  }

  /** One for each tier at the top, if that or one below it is speech. */
  List<ElanDocument.Tier> transcriptions() {
    if (!wanted.isEmpty()) {
      Pattern names =
          Pattern.compile(
              wanted.stream()
                  .map(name -> Pattern.quote(name).replace("*", "\\E.*\\Q"))
                  .collect(joining("|")));
      return document.tiers().stream()
          .filter(
              tier -> names.matcher(tier.id()).matches() || names.matcher(tier.type()).matches())
          .toList();
    }
    Map<String, ElanDocument.Tier> byTop = new LinkedHashMap<>();
    for (ElanDocument.Tier tier : document.tiers()) {
      List<ElanDocument.Tier> lineage = document.lineage(tier);
      if (!is(NO_SPEECH, tier)
          && hasWords(tier)
          && (is(TRANSCRIPTION, tier) || lineage.stream().noneMatch(document::subdivides))) {
        byTop.merge(
            lineage.get(lineage.size() - 1).id(),
            tier,
            (first, second) -> rank(second) < rank(first) ? second : first);
      }
    }
    return List.copyOf(byTop.values());
  }

  private int rank(ElanDocument.Tier tier) {
    return (is(TRANSCRIPTION, tier) && !is(WORDS, tier) ? 0 : FileLimits.DEPTH)
        + document.lineage(tier).size();
  }

  /** Not ids, nor nothing. */
  private static boolean hasWords(ElanDocument.Tier tier) {
    List<String> values =
        tier.notes().stream()
            .map(ElanDocument.Note::value)
            .filter(value -> !value.isEmpty())
            .toList();
    return 2 * values.stream().filter(NUMBERED.asMatchPredicate()).count() < values.size();
  }

  /** Of several, the one with most annotation. */
  Optional<ElanDocument.Tier> words(ElanDocument.Tier transcription) {
    return below(transcription)
        .filter(
            tier ->
                tier.parent().equals(transcription.id())
                    && document.subdivides(tier)
                    && is(WORDS, tier)
                    && !is(NO_SPEECH, tier))
        .max(Comparator.comparingLong(tier -> below(tier).count()));
  }

  /**
   * The tiers that annotate words, by the column that each is. Any can be named in {@code layers}
   * by its type.
   */
  Map<String, ElanDocument.Tier> annotation(ElanDocument.Tier words) {
    Map<String, ElanDocument.Tier> columns = new LinkedHashMap<>();
    below(words).filter(tier -> is(TAG, tier)).forEach(tier -> columns.putIfAbsent("pos", tier));
    below(words)
        .filter(tier -> is(LEMMA, tier))
        .forEach(tier -> columns.putIfAbsent("lemma", tier));
    below(words).forEach(tier -> columns.putIfAbsent(tier.type(), tier));
    return columns;
  }

  private Stream<ElanDocument.Tier> below(ElanDocument.Tier above) {
    return document.tiers().stream()
        .filter(
            tier ->
                !tier.notes().isEmpty()
                    && document.lineage(tier).stream()
                        .skip(1)
                        .anyMatch(own -> own.id().equals(above.id())));
  }

  /** The tiers that say something else of each utterance, such as its translation. */
  List<ElanDocument.Tier> beside(ElanDocument.Tier transcription) {
    return below(transcription)
        .filter(tier -> tier.parent().equals(transcription.id()) && !document.subdivides(tier))
        .toList();
  }
}
