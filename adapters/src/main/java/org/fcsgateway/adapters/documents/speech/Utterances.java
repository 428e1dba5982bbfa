package org.fcsgateway.adapters.documents.speech;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.core.text.Characters;

/** Makes an utterance a tokenised sentence. */
final class Utterances {
  private static final Pattern TOKEN =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}]++(?:['’-][\\p{L}\\p{M}\\p{N}]++)*+|[^\\s\\p{Z}]");

  private Utterances() {}

  /** Where the file has no tokens of its own, each word and each sign is one. */
  static Content of(String text) {
    List<String> words =
        TOKEN.matcher(Characters.nfc(text)).results().map(MatchResult::group).toList();
    return of(text, words, Map.of());
  }

  static Content of(String text, List<String> words, Map<String, List<String>> columns) {
    return new Content.Sentence(
        words.stream().map(Characters::nfc).toList(),
        Map.of(),
        Content.Annotation.of(columns, words.size()),
        sentence -> sentence.inText(Characters.squeeze(text)),
        true);
  }

  /** A recording's own name. Its path is one on its author's computer. */
  static String recording(String address) {
    return address.substring(Math.max(address.lastIndexOf('/'), address.lastIndexOf('\\')) + 1);
  }
}
