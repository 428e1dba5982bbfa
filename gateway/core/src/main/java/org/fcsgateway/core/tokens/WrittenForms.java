package org.fcsgateway.core.tokens;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Span;

/**
 * Multiword tokens, such as "am" for "an" and "dem". They count as their words, and are shown as
 * written. Two further columns keep them, so that they are stored and tested as layers are.
 */
public final class WrittenForms {
  /** The written form at each of its words, and else nothing. No field has such a name. */
  public static final String FORM = "the written form";

  /** Which of its words a token is. */
  static final String PART = "the written part";

  private static final String FIRST = "first";
  private static final String INNER = "inner";
  private static final String LAST = "last";

  private WrittenForms() {}

  /** Whether a column is one of the two, which are empty but at a multiword token. */
  public static boolean isColumn(String name) {
    return name.equals(FORM) || name.equals(PART);
  }

  /** The same tokens, of which some runs are each written as one. */
  public static Tokens added(Tokens tokens, Map<Span, String> runs) {
    List<String> none = Collections.nCopies(tokens.size(), "");
    List<String> forms = runs.isEmpty() ? none : new ArrayList<>(none);
    List<String> parts = runs.isEmpty() ? none : new ArrayList<>(none);
    runs.forEach(
        (run, form) -> {
          for (int i = run.start(); i < run.end(); i++) {
            forms.set(i, form);
            parts.set(i, i == run.start() ? FIRST : i == run.end() - 1 ? LAST : INNER);
          }
        });
    Map<String, List<String>> columns = new HashMap<>(tokens.columns());
    columns.put(FORM, forms);
    columns.put(PART, parts);
    return new Tokens(columns, tokens.textField());
  }

  /** Whether a token is a later word of one whose earlier words are there too. */
  static boolean continues(Tokens tokens, int index) {
    List<String> parts = tokens.columns().get(PART);
    return parts != null
        && index > 0
        && index < parts.size()
        && !parts.get(index).isEmpty()
        && !parts.get(index).equals(FIRST);
  }

  /** What is shown for a token, and for the later words of its multiword token. */
  static String shown(Tokens tokens, int index) {
    List<String> forms = tokens.columns().get(FORM);
    return forms == null || forms.get(index).isEmpty()
        ? tokens.column(tokens.textField()).get(index)
        : forms.get(index);
  }

  /** Finds runs among the forms as they are written, and gives them as runs of words. */
  public static List<Span> runs(Tokens tokens, Function<List<String>, List<Span>> finder) {
    int[] starts =
        IntStream.rangeClosed(0, tokens.size()).filter(i -> !continues(tokens, i)).toArray();
    if (starts.length > tokens.size()) {
      return List.of();
    }
    return finder
        .apply(
            IntStream.of(starts).limit(starts.length - 1L).mapToObj(i -> shown(tokens, i)).toList())
        .stream()
        .map(run -> new Span(starts[run.start()], starts[run.end()]))
        .toList();
  }

  /** A resolved pattern in which each test of the text alone may also take a written form. */
  static TokenPattern allowedIn(TokenPattern pattern, String textField) {
    if (pattern instanceof TokenPattern.Repeat repeat) {
      return new TokenPattern.Repeat(
          allowedIn(repeat.body(), textField), repeat.min(), repeat.max());
    }
    if (!(pattern instanceof TokenPattern.Token token)) {
      List<TokenPattern> parts =
          pattern.parts().stream().map(part -> allowedIn(part, textField)).toList();
      return pattern instanceof TokenPattern.Choice
          ? new TokenPattern.Choice(parts)
          : new TokenPattern.Sequence(parts);
    }
    TokenTest test = token.test();
    if (test == null || !isOnText(test, textField)) {
      return token;
    }
    TokenTest written = test.map(compare -> new TokenTest.Compare(FORM, compare.value()));
    return new TokenPattern.Choice(
        List.of(
            token,
            new TokenPattern.Sequence(
                List.of(
                    new TokenPattern.Token(new TokenTest.And(List.of(written, part(FIRST)))),
                    new TokenPattern.Repeat(
                        new TokenPattern.Token(part(INNER)), 0, TokenPattern.UNBOUNDED),
                    new TokenPattern.Token(part(LAST))))));
  }

  private static TokenTest part(String which) {
    return new TokenTest.Compare(PART, Regex.of(new Regex.Text(which)));
  }

  /** A negation would let any written form pass for one word. */
  private static boolean isOnText(TokenTest test, String textField) {
    if (test instanceof TokenTest.And and) {
      return and.tests().stream().allMatch(part -> isOnText(part, textField));
    }
    if (test instanceof TokenTest.Or or) {
      return or.tests().stream().allMatch(part -> isOnText(part, textField));
    }
    return test instanceof TokenTest.Compare compare && compare.layer().equals(textField);
  }
}
