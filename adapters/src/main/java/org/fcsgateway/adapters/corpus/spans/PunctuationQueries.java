package org.fcsgateway.adapters.corpus.spans;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.CharacterSets;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TagSet;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Tells whether a query names punctuation, by its form or by its tag. To exclude it names it too,
 * since the match then runs across the marks that it should stop at.
 */
record PunctuationQueries(Layers layers, CorpusLexicon lexicon) {
  private static final String TAG = "PUNCT";
  private static final List<String> WORDS = List.of("a", "Word", "42");
  private static final List<String> MARKS =
      Stream.concat(
              ".,;:!?-–—…'\"‘’“”„«»()[]{}/¿¡·。、，،؟।".chars().mapToObj(Character::toString),
              Stream.of("...", "--"))
          .toList();

  boolean names(Query query) {
    List<TokenTest.Compare> tests = new ArrayList<>();
    if (query instanceof Query.Advanced advanced) {
      advanced
          .pattern()
          .map(
              compare -> {
                tests.add(compare);
                return compare;
              });
    }
    return tests.stream().anyMatch(this::names) || query.clauses().stream().anyMatch(this::names);
  }

  private boolean names(TokenTest.Compare test) {
    Regex value = test.value();
    return isWritten(test.layer(), value.values().orElse(Set.of()).stream())
        || picksOut(test.layer(), value.matcher())
        || mayBeUnknownTag(test.layer(), value);
  }

  private boolean names(Query.Clause clause) {
    String field = requireNonNullElse(clause.field(), layers.textField());
    boolean isPlain = clause.matching().regexp() == null;
    if (isPlain
        && isWritten(
            field, clause.term().words().stream().flatMap(word -> word.literals().stream()))) {
      return true;
    }
    if (!TokenMatcher.isOnTokens(clause, layers)) {
      return false;
    }
    if (isPlain && !field.equals(layers.textField())) {
      return clause.term().words().stream()
          .map(TokenMatcher::regex)
          .map(word -> new Regex(word.root(), clause.folding().ignoresCase(), false))
          .anyMatch(word -> names(new TokenTest.Compare(field, word)));
    }
    TokenMatcher matcher = new TokenMatcher(clause, layers);
    return picksOut(
        field,
        value ->
            matcher.matches(new Tokens(Map.of(field, List.of(value)), field), any -> List.of()));
  }

  private boolean isWritten(String field, Stream<String> texts) {
    return field.equals(layers.textField())
        && texts.anyMatch(text -> !text.codePoints().allMatch(Characters::isWord));
  }

  private boolean picksOut(String field, Predicate<String> matches) {
    return layersOf(field).anyMatch(layer -> picksOut(layer, matches));
  }

  /** A test that everything passes picks out nothing. */
  private static boolean picksOut(Layers.Layer layer, Predicate<String> matches) {
    TagSet own = layer.tags();
    if (own == null) {
      return (MARKS.stream().anyMatch(matches) && !WORDS.stream().allMatch(matches))
          || (hasTags(layer) && matches.test(TAG) && !TagSet.UNIVERSAL.stream().allMatch(matches));
    }
    List<String> tags = own.universal().values().stream().distinct().toList();
    List<String> matched =
        own.universal().keySet().stream().filter(matches).map(own::toUniversal).distinct().toList();
    // A choice that has X in it is written as the negation of all other tags.
    return matched.contains(TAG)
        ? matched.size() < tags.size() || tags.size() == 1
        : tags.contains(TAG) && 2 * matched.size() >= tags.size();
  }

  /** Of a tag set that is not mapped, any tag that no token has may be the one for punctuation. */
  private boolean mayBeUnknownTag(String field, Regex value) {
    return layersOf(field).anyMatch(layer -> layer.tags() == null && hasTags(layer))
        && TagSet.UNIVERSAL.stream().noneMatch(value.matcher())
        && !lexicon.hasValue(
            field,
            value.ignoresCase()
                ? Regex.mapLeaves(value.root(), CharacterSets::inAnyCase)
                : value.root());
  }

  private Stream<Layers.Layer> layersOf(String field) {
    return layers.all().stream().filter(layer -> layer.field().equals(field));
  }

  private static boolean hasTags(Layers.Layer layer) {
    return layer.type().matches("pos|x-.*(pos|tag).*");
  }
}
