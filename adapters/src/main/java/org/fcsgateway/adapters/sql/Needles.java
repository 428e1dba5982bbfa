package org.fcsgateway.adapters.sql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Spellings;

/** The substring tests that every true hit of a query passes. They need no index. */
final class Needles {
  /** Each test costs a pass over each row, and the matcher decides in any case. */
  private static final int MOST_WORDS = 6;

  private static final int LONGEST_NEIGHBOUR = 12;

  private Needles() {}

  static Optional<Sql> of(Table table, Query query) {
    return Condition.of(query, clause -> clause(table, clause))
        .map(condition -> condition.fold(test -> test, Sql::all, Sql::any));
  }

  private static Optional<Condition<Sql>> clause(Table table, Query.Clause clause) {
    String field = clause.field();
    Column column = field == null ? table.text() : table.field(field);
    Dialect dialect = table.dialect();
    List<Word> words = clause.term().words();
    List<Optional<Condition<Sql>>> tests = new ArrayList<>();
    words.stream()
        .flatMap(word -> word.literals().stream())
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_WORDS)
        .forEach(
            literal ->
                tests.add(
                    Condition.any(
                        Spellings.of(literal, dialect::isStorable).stream()
                            .map(needle -> Condition.test(dialect.contains(column, needle)))
                            .toList())));
    for (int i = 1; i < Math.min(words.size(), MOST_WORDS); i++) {
      String left = edge(words.get(i - 1), true);
      String right = edge(words.get(i), false);
      if (!left.isEmpty() && !right.isEmpty()) {
        tests.add(dialect.adjoins(column, left, right).flatMap(Condition::test));
      }
    }
    return Condition.all(tests);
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
