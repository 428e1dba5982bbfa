package org.fcsgateway.adapters.sql.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Spellings;

/** The substring tests that every true hit of a query passes. */
record SubstringFilter(Table table, Query query) {
  /** Each test costs a pass over each row, and the matcher decides in any case. */
  private static final int MOST_WORDS = 6;

  private static final int LONGEST_NEIGHBOUR = 12;

  Sql condition() {
    Sql tests = Condition.of(query, this::clause).map(SubstringFilter::write).orElse(null);
    if (tests == null) {
      return Sql.all(List.of());
    }
    boolean isOnText = query.positiveClauses().stream().anyMatch(clause -> clause.field() == null);
    return isOnText ? orInvisible(tests, table.text()) : tests;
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
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_WORDS)
        .map(
            literal ->
                Condition.any(
                    Spellings.of(literal, table.dialect()::isStorable).stream().map(test).toList()))
        .toList();
  }

  private Optional<Condition<Sql>> clause(Query.Clause clause) {
    String field = clause.field();
    Column column = field == null ? table.text() : table.field(field);
    if (field != null && column.isBinary()) {
      return Optional.empty(); // Its value may be the hexadecimal digits of its bytes.
    }
    Dialect dialect = table.dialect();
    List<Optional<Condition<Sql>>> tests =
        new ArrayList<>(
            strings(clause.term(), needle -> Condition.test(dialect.contains(column, needle))));
    List<Word> words = clause.term().words();
    for (int i = 1; i < Math.min(words.size(), MOST_WORDS); i++) {
      String left = edge(words.get(i - 1), true);
      String right = edge(words.get(i), false);
      if (!left.isEmpty() && !right.isEmpty()) {
        tests.add(dialect.adjoins(column, left, right).flatMap(Condition::test));
      }
    }
    Optional<Condition<Sql>> all = Condition.all(tests);
    return field == null
        ? all
        : all.flatMap(each -> Condition.test(orInvisible(write(each), column)));
  }

  private static Sql write(Condition<Sql> condition) {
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
