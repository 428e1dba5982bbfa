package org.fcsgateway.core.match;

import static java.util.stream.Collectors.joining;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.lex.UniversalVocabulary;
import org.fcsgateway.core.query.LexQuery;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;

/** Decides whether an entry satisfies a query in LexCQL. */
public final class LexMatcher {
  private static final java.util.regex.Pattern BETWEEN_TOKENS =
      java.util.regex.Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  /** What can belong to a word, unlike the punctuation of a sentence. */
  private static final String SIGN = "[\\p{S}#%&@*-]";

  /** A word with the signs before and after it. A hyphen between two words is neither's. */
  private static final java.util.regex.Pattern SIGNED =
      java.util.regex.Pattern.compile(
          "(?<![^\\s(,;])(\\.?%1$s*+)[\\p{L}\\p{M}\\p{N}]++(%1$s*+)(?![^\\s),;.:!?])"
              .formatted(SIGN));

  private final Query.Lex query;
  private final Predicate<LexEntry> test;

  public LexMatcher(Query.Lex query) {
    this.query = query;
    test = test(query.root());
  }

  public boolean matches(LexEntry entry) {
    return entry.exists() && test.test(entry);
  }

  private Predicate<LexEntry> test(LexQuery part) {
    if (part instanceof LexQuery.Combination both) {
      Predicate<LexEntry> left = test(both.left());
      Predicate<LexEntry> right = test(both.right());
      return switch (both.operator()) {
        case AND -> left.and(right);
        case OR -> left.or(right);
        case NOT -> left.and(right.negate());
      };
    }
    LexQuery.Clause clause = (LexQuery.Clause) part;
    if (clause.fields().isEmpty()) {
      Predicate<String> isMeant = ofLanguage(clause);
      return entry -> !language(entry).isEmpty() && isMeant.test(language(entry));
    }
    Predicate<String> text = ofText(clause);
    if (clause.relation() != LexQuery.Relation.IS && clause.language().isEmpty()) {
      return entry ->
          clause.fields().stream().anyMatch(field -> entry.texts(field).stream().anyMatch(text));
    }
    return entry ->
        clause.fields().stream()
            .flatMap(field -> entry.values(field).stream())
            .filter(
                value ->
                    clause
                        .language()
                        .map(
                            wanted ->
                                isWithin(
                                    value
                                        .attribute(LexValue.LANGUAGE)
                                        .orElseGet(() -> language(entry)),
                                    wanted))
                        .orElse(true))
            .anyMatch(
                value ->
                    clause.relation() == LexQuery.Relation.IS
                        ? standsFor(value, clause.term().literals().get(0))
                        : text.test(value.text()));
  }

  private String language(LexEntry entry) {
    return entry.language().orElse(query.language());
  }

  /** So {@code de} also finds {@code de-AT}. */
  private static boolean isWithin(String tag, String range) {
    return (tag + "-").regionMatches(true, 0, range + "-", 0, range.length() + 1);
  }

  private Predicate<String> ofLanguage(LexQuery.Clause clause) {
    if (clause.term().isMasked() || clause.regexp().isPresent()) {
      return ofText(clause);
    }
    String wanted = LexValue.languageTag(clause.term().literals().get(0)).orElse("");
    return switch (clause.relation()) {
      case WHOLE -> wanted::equalsIgnoreCase;
      case DIFFERS -> tag -> !tag.equalsIgnoreCase(wanted);
      default -> tag -> isWithin(tag, wanted);
    };
  }

  /** A value may be a URI itself, or a name in its vocabulary. */
  private static boolean standsFor(LexValue value, String uri) {
    Stream<String> own =
        value
            .attribute(LexValue.URI)
            .map(Stream::of)
            .orElseGet(
                () ->
                    Stream.concat(
                        Stream.of(value.text()),
                        value.attribute(LexValue.VOCABULARY).stream()
                            .map(vocabulary -> vocabulary + value.text())));
    return own.anyMatch(
        one ->
            one.equals(uri)
                || (one.contains(":") && UniversalVocabulary.identity(one).equals(uri)));
  }

  private Predicate<String> ofText(LexQuery.Clause clause) {
    Folding folding = clause.folding(query.usual());
    UnaryOperator<String> fold = text -> fold(text, folding);
    // A homograph's number counts only where the term has one.
    boolean hasNumber =
        clause
            .regexp()
            .orElse(String.join("", clause.term().literals()))
            .chars()
            .anyMatch(Seams::isSuperscript);
    UnaryOperator<String> searched =
        value ->
            hasNumber
                ? SearchedText.of(value, Folding.NONE)
                : SearchedText.words(value, Folding.NONE);
    List<Word> tokens = clause.tokens();
    boolean isOnTokens =
        clause.relation() == LexQuery.Relation.TOKENS
            && (clause.regexp().isPresent() || !tokens.isEmpty());
    if (isOnTokens) {
      List<Predicate<String>> each =
          clause
              .regexp()
              .map(regexp -> List.of(finder(regexp, folding)))
              .orElseGet(() -> tokens.stream().map(token -> whole(token, fold)).toList());
      List<Predicate<String>> signed =
          clause.regexp().isPresent() ? List.of() : signedWords(clause.term(), fold);
      return value -> {
        List<String> own =
            BETWEEN_TOKENS
                .splitAsStream(searched.apply(value))
                .filter(token -> !token.isEmpty())
                .map(fold)
                .toList();
        return each.stream().allMatch(test -> own.stream().anyMatch(test))
            && signed.stream().allMatch(test -> test.test(fold.apply(searched.apply(value))));
      };
    }
    // A term of punctuation alone has no tokens, and is looked for as it is.
    boolean isPartial =
        clause.relation() == LexQuery.Relation.CONTAINS
            || clause.relation() == LexQuery.Relation.TOKENS;
    Word term =
        isPartial
            ? new Word(
                Stream.of(
                        List.<Word.Part>of(Word.Mask.ANY),
                        clause.term().parts(),
                        List.<Word.Part>of(Word.Mask.ANY))
                    .flatMap(List::stream)
                    .toList())
            : clause.term();
    Predicate<String> test =
        clause.regexp().map(regexp -> finder(regexp, folding)).orElseGet(() -> whole(term, fold));
    return value ->
        test.test(fold.apply(searched.apply(value)))
            != (clause.relation() == LexQuery.Relation.DIFFERS);
  }

  /** The signs of "C++" or "-ing" are part of the word, so a value must have them too. */
  private static List<Predicate<String>> signedWords(Word term, UnaryOperator<String> fold) {
    return term.literals().stream()
        .flatMap(literal -> SIGNED.matcher(literal).results())
        .filter(word -> !word.group(1).isEmpty() || !word.group(2).isEmpty())
        .<Predicate<String>>map(
            word ->
                java.util.regex.Pattern.compile(
                        (word.group(1).isEmpty() ? "" : "(?<!" + SIGN + ")")
                            + java.util.regex.Pattern.quote(fold.apply(word.group()))
                            + (word.group(2).isEmpty() ? "" : "(?!" + SIGN + ")"))
                    .asPredicate())
        .toList();
  }

  private static Predicate<String> whole(Word term, UnaryOperator<String> fold) {
    if (!term.isMasked()) {
      return fold.apply(term.literals().get(0))::equals;
    }
    return Pattern.compile(
            term.write(text -> Pattern.quote(fold.apply(text)), ".*", "."), Pattern.DOTALL)
        ::matches;
  }

  private static Predicate<String> finder(String regexp, Folding folding) {
    try {
      Pattern pattern =
          Pattern.compile(
              folding.ignoresAccents() ? withoutAccents(regexp) : regexp,
              folding.ignoresCase() ? Pattern.CASE_INSENSITIVE : 0);
      return value -> pattern.matcher(value).find();
    } catch (PatternSyntaxException e) {
      throw Code.INVALID_TERM.refusal(
          null, "The regular expression is not valid without its accents.");
    }
  }

  private static String fold(String text, Folding folding) {
    Folding letters =
        new Folding(folding.ignoresCase(), false, false, folding.turkish(), folding.keepsLength());
    return SearchedText.of(folding.ignoresAccents() ? withoutAccents(text) : text, letters);
  }

  /**
   * As LexCQL defines it: by compatibility, without any mark, and with "ss" for "ß". Signs stay as
   * they are.
   */
  private static String withoutAccents(String text) {
    return text.codePoints()
        .mapToObj(
            c -> {
              String own = Character.toString(c);
              String parts =
                  c < 0x80 || !Characters.isWord(c)
                      ? own
                      : Normalizer.normalize(own, Normalizer.Form.NFKD);
              return (parts.codePoints().allMatch(Characters::isWord) ? parts : own)
                  .codePoints()
                  .filter(part -> !Characters.isMark(part))
                  .mapToObj(Character::toString)
                  .collect(joining());
            })
        .collect(joining())
        .replace("ß", "ss")
        .replace("ẞ", "SS");
  }
}
