package org.fcsgateway.core.lex;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of field in an entry, in the order in which they are shown. */
public enum LexField {
  LEMMA,
  POS,
  PHONETIC,
  TRANSCRIPTION,
  DEFINITION,
  TRANSLATION,
  ETYMOLOGY,
  CASE,
  DEGREE,
  GENDER,
  MOOD,
  NUMBER,
  TENSE,
  SENTIMENT,
  GRAMMAR,
  BASEFORM,
  SEGMENTATION,
  FREQUENCY,
  SYNONYM,
  ANTONYM,
  HYPERNYM,
  HYPONYM,
  HOLONYM,
  MERONYM,
  RELATED,
  CITATION,
  REF,
  SENSE_REF,
  ENTRY_ID;

  private final String word = name().toLowerCase(Locale.ROOT).replace("_r", "R").replace("_i", "I");
  private final String key = "lex:" + word;

  /** Its name in queries, views and the configuration. */
  public String word() {
    return word;
  }

  /** The field of a candidate that holds its values. */
  public String key() {
    return key;
  }

  /** Whether clients of draft 0.3 know it. They throw away a page that has another. */
  public boolean isInDraft() {
    return this != DEGREE && this != GRAMMAR && this != MOOD && this != TENSE;
  }

  public static Optional<LexField> named(String word) {
    return Stream.of(values()).filter(field -> field.word.equalsIgnoreCase(word)).findFirst();
  }
}
