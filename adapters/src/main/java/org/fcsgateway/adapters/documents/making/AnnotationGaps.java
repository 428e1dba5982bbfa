package org.fcsgateway.adapters.documents.making;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Notes where one of a file's documents is mostly without tokens, or a part of it without lemmas or
 * tags. Headings, notes and an unintelligible word have none in any corpus.
 */
final class AnnotationGaps {
  private static final Set<String> ON_EACH_WORD = Set.of("lemma", "pos");
  private static final int FEWEST_CHARACTERS = 25;
  private static final int FEWEST_TOKENS = 4;

  /** One token in so many may be in a sentence without a layer. */
  private static final int TOLERATED = 20;

  private final Layers layers;
  private final FileNote note;
  private final Map<String, Long> bareTokens = new HashMap<>();
  private long tokens;
  private long characters;
  private long tokenised;

  AnnotationGaps(Layers layers, FileNote note) {
    this.layers = layers;
    this.note = note;
  }

  void add(ReadText text) {
    characters += text.text().length();
    for (Tokens sentence : text.tokenisedSentences()) {
      tokens += sentence.size();
      sentence.column(sentence.textField()).forEach(word -> tokenised += word.length() + 1);
      for (Layers.Layer layer : layers.all()) {
        if (!sentence.column(layer.field()).stream().allMatch(ColumnRoles::isEmpty)) {
          note.layers.add(layer.field());
        } else if (ON_EACH_WORD.contains(layer.name())) {
          bareTokens.merge(layer.field(), (long) sentence.size(), Long::sum);
        }
      }
    }
  }

  void endDocument() {
    if (!layers.all().isEmpty() && characters >= FEWEST_CHARACTERS && 2 * tokenised < characters) {
      note.gaps.add(layers.textField());
    }
    bareTokens.forEach(
        (field, count) -> {
          if (count >= FEWEST_TOKENS && TOLERATED * count > tokens) {
            note.gaps.add(field);
          }
        });
    bareTokens.clear();
    tokens = 0;
    characters = 0;
    tokenised = 0;
  }
}
