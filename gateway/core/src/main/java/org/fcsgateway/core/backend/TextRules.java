package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;

/**
 * How a backend's stored text is read: the way to what is shown, its units, and what a search
 * leaves out of account there.
 */
public record TextRules(
    Optional<Format> format, Set<String> skipped, Folding folding, boolean splits) {
  /** A value of {@code fold}. */
  public enum Fold {
    CASE,
    ACCENTS,
    TYPOGRAPHY
  }

  public static TextRules of(Section section) {
    List<Fold> folds = section.find(BackendSettings.FOLD).orElse(List.of());
    return new TextRules(
        section.find(BackendSettings.FORMAT),
        Set.copyOf(section.find(BackendSettings.SKIP).orElse(List.of())),
        new Folding(
            folds.contains(Fold.CASE),
            folds.contains(Fold.ACCENTS),
            folds.contains(Fold.TYPOGRAPHY),
            Folding.Turkish.NONE,
            false),
        section.get(BackendSettings.UNIT) == BackendSettings.Unit.SENTENCE
            && !section.has(LexMapping.KEY));
  }

  /** What a reader sees, in NFC. */
  public String shown(String stored) {
    return Characters.nfc(format.isEmpty() ? stored : format.get().read(stored, skipped));
  }

  /** The units of a shown text, before any query has joined some. */
  public List<Span> units(String shown) {
    if (Gaps.end(shown, 0) == shown.length()) {
      return List.of();
    }
    return splits ? Sentences.of(shown) : List.of(Span.trimmed(shown, 0, shown.length()));
  }
}
