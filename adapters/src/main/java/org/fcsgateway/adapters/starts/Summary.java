package org.fcsgateway.adapters.starts;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Words;

/**
 * A source's vocabulary, as hashes without case and accents. It only ever shows that a word is
 * missing.
 *
 * @param words by field, or all under {@link StartsSource#ANY}
 * @param unlisted the stop words, if the summary leaves them out
 */
record Summary(Map<String, BitSet> words, Set<String> unlisted) {
  private static final Pattern STRING = Pattern.compile("\"([^\"]*)\"");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final int HASHES = 1 << 22;
  private static final int MOST_FIELDS = 16;

  /**
   * Nothing unless the summary is whole, lists words as they are written, and says which it leaves
   * out.
   */
  static Optional<Summary> of(Soif summary, Soif meta) {
    boolean hasStopWords = summary.text("stopwords").equalsIgnoreCase("T");
    if (!summary.is("SContentSummary")
        || !summary.text("stemming").equalsIgnoreCase("F")
        || !(hasStopWords || meta.find("stopwordlist").isPresent())
        || hasExpired(meta)) {
      return Optional.empty();
    }
    Map<String, BitSet> words = new HashMap<>();
    String field = StartsSource.ANY;
    for (Soif.Attribute attribute : summary.attributes()) {
      if (attribute.name().equals("field")) {
        field = String.join(" ", StartsSource.names(attribute.value()));
      } else if (attribute.name().endsWith("freq")) {
        if (!attribute.isCounted()
            || attribute.value().strip().endsWith("...")
            || words.size() == MOST_FIELDS) {
          return Optional.empty();
        }
        BitSet known = words.computeIfAbsent(field, absent -> new BitSet());
        STRING
            .matcher(attribute.value())
            .results()
            .flatMap(string -> folded(string.group(1)))
            .forEach(word -> known.set(hash(word)));
      }
    }
    return Optional.of(
        new Summary(
            words,
            hasStopWords
                ? Set.of()
                : folded(meta.text("stopwordlist")).collect(Collectors.toSet())));
  }

  private static boolean hasExpired(Soif meta) {
    return meta.find("date-expires")
        .filter(date -> date.compareTo(Instant.now().toString()) < 0)
        .isPresent();
  }

  /** False only if no document can satisfy the query. */
  boolean mayMatch(Query query, String textField) {
    return Condition.of(
            query,
            clause ->
                Condition.test(
                    mayHave(requireNonNullElse(clause.field(), textField), clause.term())))
        .map(
            condition ->
                condition.<Boolean>fold(
                    may -> may, all -> !all.contains(false), any -> any.contains(true)))
        .orElse(true);
  }

  private boolean mayHave(String field, Term term) {
    BitSet known =
        words.getOrDefault(field, words.size() == 1 ? words.get(StartsSource.ANY) : null);
    // How a source cuts text at punctuation, or in scripts without spaces, is not known.
    return known == null
        || term.words().stream()
            .filter(word -> !word.isMasked() && Words.isPlain(word.literals().get(0)))
            .flatMap(word -> folded(word.literals().get(0)))
            .allMatch(word -> unlisted.contains(word) || known.get(hash(word)));
  }

  private static Stream<String> folded(String text) {
    String bare =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toUpperCase(Locale.ROOT);
    return WORD.matcher(bare).results().map(MatchResult::group);
  }

  private static int hash(String word) {
    return Math.floorMod(word.hashCode(), HASHES);
  }
}
