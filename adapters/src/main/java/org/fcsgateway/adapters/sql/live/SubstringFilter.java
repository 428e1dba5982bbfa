package org.fcsgateway.adapters.sql.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Spellings;

/** The substring tests that every true hit of a query passes. */
record SubstringFilter(Table table, Optional<Format> format, Query query) {
  /** Each test costs a pass over each row, and the matcher decides in any case. */
  private static final int MOST_WORDS = 6;

  private static final int LONGEST_NEIGHBOUR = 12;

  /** A footnote's number may stand between a word and a sign, or between two signs. */
  private static final Pattern BESIDE_SIGN =
      Pattern.compile(
          "(?=%1$s)|(?<=%1$s)(?!\\p{M})".formatted("[[\\p{P}\\p{S}]&&[\\x00-\\uD7FF]]"));

  Sql condition() {
    Sql tests = Condition.ofAnyClause(query, this::clause).map(SubstringFilter::write).orElse(null);
    if (tests == null) {
      return Sql.all(List.of());
    }
    boolean isOnText = query.positiveClauses().stream().anyMatch(clause -> clause.field() == null);
    if (!isOnText) {
      return tests;
    }
    // Markup can cut or spell any word, so only rows without it are ever left out.
    List<Sql> ways = new ArrayList<>(List.of(tests));
    format.stream()
        .flatMap(markup -> markup.signs().stream())
        .forEach(sign -> ways.add(0, table.dialect().contains(table.text(), sign)));
    return orInvisible(Sql.any(ways), table.text());
  }

  /** The strings that the text must hold, unless it has an invisible character. */
  Optional<Condition<String>> strings(Function<String, Optional<Condition<String>>> test) {
    return Condition.of(
        query,
        clause ->
            clause.field() == null
                ? Condition.all(strings(clause.term(), test))
                : Optional.empty());
  }

  private <T> List<Optional<Condition<T>>> strings(
      Term term, Function<String, Optional<Condition<T>>> test) {
    return term.words().stream()
        .flatMap(word -> word.literals().stream())
        .flatMap(BESIDE_SIGN::splitAsStream)
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_WORDS)
        .map(
            literal ->
                mayBeWrapped(literal) ? unbrokenOrWrapped(literal, test) : spelled(literal, test))
        .toList();
  }

  private <T> Optional<Condition<T>> spelled(
      String literal, Function<String, Optional<Condition<T>>> test) {
    return Condition.any(
        Spellings.of(literal, table.dialect()::isStorable).stream().map(test).toList());
  }

  private static boolean mayBeWrapped(String literal) {
    return literal.codePoints().anyMatch(Characters::isUnspaced);
  }

  /** In a script without spaces, a line may break anywhere. */
  private <T> Optional<Condition<T>> unbrokenOrWrapped(
      String literal, Function<String, Optional<Condition<T>>> test) {
    List<Optional<Condition<T>>> wrapped =
        new ArrayList<>(
            List.of(
                Condition.any(
                    Stream.of("\n", "\r", "\u0085", "\u2028")
                        .filter(end -> table.dialect().isStorable(end.charAt(0)))
                        .map(test)
                        .toList())));
    literal
        .codePoints()
        .distinct()
        .limit(MOST_WORDS)
        .forEach(c -> wrapped.add(spelled(Character.toString(c), test)));
    return Condition.any(List.of(spelled(literal, test), Condition.all(wrapped)));
  }

  private Optional<Condition<Sql>> clause(Query.Clause clause) {
    return clause(clause, clause.field() == null ? table.text() : table.field(clause.field()));
  }

  Optional<Condition<Sql>> clause(Query.Clause clause, Column column) {
    String field = clause.field();
    Comparison comparison = clause.matching().comparison();
    if (comparison != null) {
      return Condition.test(range(column, comparison));
    }
    // Such a field's value may be the hexadecimal digits of its bytes, or be written by the
    // gateway.
    if (clause.matching().regexp() != null
        || (field != null && (column.isBinary() || column.isArray()))) {
      return Optional.empty();
    }
    Optional<Condition<Sql>> tests =
        clause
            .term()
            .searched(clause.folding())
            .flatMap(
                term ->
                    clause.folding().isNone()
                        ? literally(term, column)
                        : folded(term, column, clause.folding()));
    if (field == null) {
      return tests;
    }
    // A JSON list may have the value's letters as escapes.
    return tests.flatMap(
        each ->
            Condition.test(
                orInvisible(
                    Sql.any(List.of(write(each), table.dialect().contains(column, "\\"))),
                    column)));
  }

  private Optional<Condition<Sql>> literally(Term term, Column column) {
    Dialect dialect = table.dialect();
    List<Optional<Condition<Sql>>> tests =
        new ArrayList<>(strings(term, needle -> Condition.test(dialect.contains(column, needle))));
    List<Word> words = term.words();
    for (int i = 1; i < Math.min(words.size(), MOST_WORDS); i++) {
      String left = edge(words.get(i - 1), true);
      String right = edge(words.get(i), false);
      if (!left.isEmpty() && !right.isEmpty() && !mayBeWrapped(left + right)) {
        tests.add(dialect.adjoins(column, left, right).flatMap(Condition::test));
      }
    }
    return Condition.all(tests);
  }

  private Optional<Condition<Sql>> folded(Term term, Column column, Folding folding) {
    FoldedSpelling spelling = new FoldedSpelling(table.dialect(), column, folding);
    return term.words().stream()
        .flatMap(word -> word.literals().stream())
        .max(Comparator.comparingInt(String::length))
        .flatMap(spelling::of)
        .flatMap(Condition::test);
  }

  /** Only a column of numbers is sure to compare as the matcher does. */
  private Sql range(Column column, Comparison comparison) {
    List<Sql> tests = new ArrayList<>(List.of(Sql.of(column.sql() + " IS NOT NULL")));
    List<Integer> bounds =
        comparison.relation().equals("==")
            ? List.of(0, 0)
            : IntStream.range(0, comparison.bounds().size()).boxed().toList();
    // Among dates, a number that is no year is read otherwise, or has to be counted as unread.
    String orNoYear =
        comparison.reader().holdsDates()
            ? " OR %1$s > 9999 OR %1$s < -9999".formatted(column.sql())
            : "";
    for (int i = 0;
        i < bounds.size()
            && (column.isInteger() || column.isFractional())
            && !comparison.relation().equals("<>");
        i++) {
      boolean isLower = comparison.relation().startsWith(">") || (bounds.size() == 2 && i == 0);
      // In SQLite such a column may still hold text, which is greater than any number.
      String orText = table.dialect() instanceof Sqlite ? " OR " + column.sql() + " >= ''" : "";
      comparison
          .number(bounds.get(i))
          .filter(bound -> Math.abs(bound.doubleValue()) < 1e15)
          .ifPresent(
              bound ->
                  tests.add(
                      Sql.of(
                          "("
                              + column.sql()
                              + (isLower ? " >= ?" : " <= ?")
                              + orText
                              + orNoYear
                              + ")",
                          bound.longValue() + (isLower ? -1 : 1))));
    }
    return Sql.all(tests);
  }

  static Sql write(Condition<Sql> condition) {
    return condition.fold(test -> test, Sql::all, Sql::any);
  }

  private Sql orInvisible(Sql tests, Column column) {
    return table
        .dialect()
        .holdsInvisible(column)
        .map(hidden -> Sql.any(List.of(tests, Sql.of(hidden))))
        .orElse(tests);
  }

  /** The letters and digits at one end of a word, as far as they have only one spelling. */
  private static String edge(Word word, boolean last) {
    if (!(word.parts().get(last ? word.parts().size() - 1 : 0) instanceof Word.Literal literal)) {
      return "";
    }
    String text = literal.text();
    // Marks are reordered by NFC, so the letter before them may be stored as part of another.
    if (text.codePoints().anyMatch(Characters::isMark)) {
      return "";
    }
    int length = 0;
    while (length < Math.min(text.length(), LONGEST_NEIGHBOUR)
        && isPlain(text.charAt(last ? text.length() - 1 - length : length))) {
      length++;
    }
    return last ? text.substring(text.length() - length) : text.substring(0, length);
  }

  private static boolean isPlain(char c) {
    String letter = String.valueOf(c);
    return Character.isLetterOrDigit(c)
        && Spellings.of(letter, any -> true).equals(List.of(letter));
  }
}
