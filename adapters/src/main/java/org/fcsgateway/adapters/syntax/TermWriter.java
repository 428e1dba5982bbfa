package org.fcsgateway.adapters.syntax;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;

/** Writes one clause so that nothing in its term can be read as an operator. */
record TermWriter(Syntax syntax) {
  /** One token to the usual index: signs stand only inside it, as in "don't" and "3.50". */
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\p{L}\\p{N}\\p{M}]+(?:(?:['’_]|(?<=\\d)[.,](?=\\d))[\\p{L}\\p{N}\\p{M}]+)*+");

  private static final Pattern OPERATOR = Pattern.compile("(?i)AND|OR|NOT|ANDNOT|XOR|NEAR|ADJ");

  /** Some parsers end a phrase at any kind of double quote. */
  private static final String ENDS_A_QUOTE = "\"“”„‟＂\\*?";

  String write(Query.Clause clause) {
    if (clause.whole() && clause.field() != null) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "The service cannot compare a field's whole value. Use = instead.");
    }
    String term = write(clause.term());
    return clause.field() == null
        ? term
        : syntax
            .find(Sign.FIELD)
            .orElseThrow(
                () ->
                    Code.UNSUPPORTED_INDEX.refusal(
                        clause.field(), "The service cannot search in a field."))
            .replace("{field}", clause.field())
            .replace(Sign.SLOT, term);
  }

  private String write(Term term) {
    if (term.isMasked()) {
      return masked(term);
    }
    String text = term.words().stream().map(word -> word.literals().get(0)).collect(joining(" "));
    Optional<String> phrase = syntax.find(Sign.PHRASE);
    if (phrase.equals(Optional.of(Sign.SLOT))
        && Stream.of(Sign.AND, Sign.OR, Sign.NOT, Sign.FIELD, Sign.MASK, Sign.MASK_ONE)
            .noneMatch(syntax::has)) {
      return text; // A service without operators has none that the text could turn into.
    }
    if (term.words().stream()
        .anyMatch(word -> word.literals().get(0).codePoints().noneMatch(Characters::isWord))) {
      throw unsupported(term, "The service ignores punctuation that stands alone.");
    }
    if (TOKEN.matcher(text).matches()) {
      String form = syntax.find(Sign.WORD).orElse(Sign.SLOT);
      if (!form.equals(Sign.SLOT) || isPlainWord(text)) {
        return enclose(form, text, term);
      }
    }
    if (phrase.isPresent() && !phrase.get().equals(Sign.SLOT)) {
      return enclose(phrase.get(), text, term);
    }
    throw unsupported(
        term,
        TOKEN.matcher(text).matches()
            ? "The service would not take this term for a word."
            : "The service cannot search for a phrase, or for a word with punctuation.");
  }

  private boolean isPlainWord(String word) {
    boolean hasOperators = syntax.has(Sign.AND) || syntax.has(Sign.OR) || syntax.has(Sign.NOT);
    // Of a service that declares no operators, only the customary capitals are feared.
    boolean feared =
        OPERATOR.matcher(word).matches()
            && (hasOperators || word.equals(word.toUpperCase(Locale.ROOT)));
    return !feared
        && Stream.of(Sign.AND, Sign.OR, Sign.NOT, Sign.MASK, Sign.MASK_ONE, Sign.ESCAPE)
            .flatMap(sign -> syntax.find(sign).stream())
            .flatMap(Pattern.compile(" +")::splitAsStream)
            .filter(sign -> !sign.isEmpty())
            .noneMatch(
                sign ->
                    Characters.isWord(sign.codePointAt(0))
                        ? sign.equalsIgnoreCase(word)
                        : word.contains(sign));
  }

  private String enclose(String form, String text, Term term) {
    String special =
        ENDS_A_QUOTE
            + Stream.of(Sign.ESCAPE, Sign.MASK, Sign.MASK_ONE)
                .flatMap(sign -> syntax.find(sign).stream())
                .collect(joining())
            + form.replace(Sign.SLOT, "");
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        throw unsupported(term, "The service cannot search for a control character.");
      }
      if (c != ' ' && !Character.isLetterOrDigit(c) && special.indexOf(c) >= 0) {
        content.append(
            syntax
                .find(Sign.ESCAPE)
                .orElseThrow(
                    () ->
                        unsupported(
                            term, "The service cannot search for the character " + c + ".")));
      }
      content.append(c);
    }
    return form.replace(Sign.SLOT, content);
  }

  /** Masks work in a bare word only, and few indexes can start with one. */
  private String masked(Term term) {
    Word word = term.words().get(0);
    boolean spelled =
        (syntax.has(Sign.MASK) || !word.parts().contains(Word.Mask.ANY))
            && (syntax.has(Sign.MASK_ONE) || !word.parts().contains(Word.Mask.ONE));
    if (!spelled) {
      throw Code.UNSUPPORTED_MASKING.refusal(term.source(), "The service does not have this mask.");
    }
    if (term.words().size() > 1
        || word.parts().get(0) instanceof Word.Mask
        || !word.literals().stream()
            .allMatch(literal -> literal.codePoints().allMatch(Characters::isWord))) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          term.source(),
          "The service has masks only in a single word of letters and digits, after its start.");
    }
    return word.write(
        literal -> literal,
        syntax.find(Sign.MASK).orElse(""),
        syntax.find(Sign.MASK_ONE).orElse(""));
  }

  private static Refusal unsupported(Term term, String message) {
    return Code.UNSUPPORTED_QUERY_FEATURE.refusal(term.source(), message);
  }
}
