package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * How a backend's stored text is read: the way to what is shown, its units, and what a search
 * leaves out of account there.
 *
 * @param layers those that the tokens in its markup give
 */
public record TextRules(
    Optional<MarkupRules> markup, Folding folding, boolean splits, Layers layers) {
  /** A value of {@code fold}. */
  public enum Fold {
    CASE,
    ACCENTS,
    TYPOGRAPHY
  }

  public TextRules(Optional<Format> format, Set<String> skipped, Folding folding, boolean splits) {
    this(
        format.map(own -> new MarkupRules(own, skipped, Set.of(), Set.of(), Optional.empty())),
        folding,
        splits,
        Layers.NONE);
  }

  public static TextRules of(Section section) {
    List<Fold> folds = section.find(BackendSettings.FOLD).orElse(List.of());
    Function<Key<List<String>>, Set<String>> names =
        key -> Set.copyOf(section.find(key).orElse(List.of()));
    return new TextRules(
        section
            .find(BackendSettings.FORMAT)
            .map(
                format ->
                    new MarkupRules(
                        format,
                        names.apply(BackendSettings.SKIP),
                        names.apply(BackendSettings.INLINE),
                        names.apply(BackendSettings.BLOCK),
                        section.find(BackendSettings.READING))),
        new Folding(
            folds.contains(Fold.CASE),
            folds.contains(Fold.ACCENTS),
            folds.contains(Fold.TYPOGRAPHY),
            Folding.Turkish.NONE,
            false),
        section.get(BackendSettings.UNIT) == BackendSettings.Unit.SENTENCE
            && !section.has(LexMapping.KEY),
        Layers.NONE);
  }

  public Optional<Format> format() {
    return markup.map(MarkupRules::format);
  }

  public Set<String> skipped() {
    return markup.map(MarkupRules::skipped).orElse(Set.of());
  }

  /** The same rules, but reading some layers from the markup's tokens. */
  public TextRules withLayers(Layers read) {
    return new TextRules(markup, folding, splits, read);
  }

  /** A text as it is searched. */
  public ReadText read(String stored) {
    return markup.isEmpty()
        ? ReadText.plain(Seams.removed(stored))
        : markup.get().read(stored, layers);
  }

  /** The same for a candidate, which its adapter may have read already. */
  public ReadText read(Candidate candidate) {
    return candidate.read() != null ? candidate.read() : read(candidate.text());
  }

  /** What a reader sees, in NFC. */
  public String shown(String stored) {
    return Seams.removed(withLayers(Layers.NONE).read(stored).text());
  }

  /** The units of a shown text, before any query has joined some. */
  public List<Span> units(String shown) {
    return units(ReadText.plain(shown));
  }

  /** The same for a text whose markup may have sentences of its own. */
  public List<Span> units(ReadText read) {
    String text = read.text();
    if (Gaps.end(text, 0) == text.length()) {
      return List.of();
    }
    return splits ? read.sentences() : List.of(Span.trimmed(text, 0, text.length()));
  }

  /** A candidate itself if it is a tokenised sentence, and else those in its markup. */
  public List<Tokens> tokenisedSentences(Candidate candidate) {
    return candidate.tokens() != null
        ? List.of(candidate.tokens())
        : read(candidate).tokenisedSentences();
  }
}
