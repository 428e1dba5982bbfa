package org.fcsgateway.adapters.sql.tokens;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.ColumnNeeds.Kind;
import org.fcsgateway.adapters.sql.tokens.ColumnNeeds.Need;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;

/**
 * Selects candidate sentences by their tokens. The rarest indexed need leads, and a few others
 * narrow it.
 */
public record TokenFilter(Table table, TokenTable tokens, Database database, Deadline deadline) {
  /**
   * From this many tokens on, walking the sentences in order fills a page sooner than collecting
   * them all.
   */
  private static final int COMMON = 30_000;

  private static final int MOST_PARTS = 6;
  private static final int MOST_STRINGS = 900;

  /** A test of a token's row, and how many rows pass it if that is below {@link #COMMON}. */
  private record Part(Sql test, long rows) {}

  /**
   * The condition on a sentence.
   *
   * @param isLookup whether it starts from the tokens, and does not walk the sentences
   */
  public record Selection(Sql condition, boolean isLookup) {}

  public Selection of(Query query) throws SQLException {
    List<Set<Need>> parts =
        new ColumnNeeds(tokens, table.dialect())
            .of(query)
            .map(TokenFilter::parts)
            .orElse(List.of());
    List<Part> measured = new ArrayList<>();
    for (Set<Need> alternatives :
        parts.stream()
            .distinct()
            .filter(part -> strings(part) <= MOST_STRINGS)
            .sorted(Comparator.comparing(part -> !isIndexed(part)))
            .limit(MOST_PARTS)
            .toList()) {
      List<Sql> tests = new ArrayList<>();
      for (Need need : alternatives) {
        tests.add(test(need));
      }
      Sql test = Sql.any(tests);
      measured.add(new Part(test, isIndexed(alternatives) ? rows(test) : COMMON));
    }
    measured.sort(Comparator.comparingLong(Part::rows));
    String sentence = tokens.sentence().sql();
    List<Sql> conditions = new ArrayList<>();
    boolean walks = tokens.indexed().contains(tokens.sentence());
    for (Part part : measured) {
      if (conditions.isEmpty() && (part.rows() < COMMON || !walks)) {
        conditions.add(
            part.test()
                .inside(
                    table.id().sql()
                        + " IN (SELECT "
                        + sentence
                        + " FROM "
                        + tokens.relation().from()
                        + " WHERE ",
                    ")"));
      } else if (walks) {
        // Unlike EXISTS, a count is not turned into a join that starts from all the tokens.
        conditions.add(
            part.test()
                .inside(
                    "0 < (SELECT count(CASE WHEN ",
                    " THEN 1 END) FROM "
                        + tokens.relation().from()
                        + " fcs_token WHERE fcs_token."
                        + sentence
                        + " = "
                        + table.qualifiedId()
                        + ")"));
      }
    }
    // CQL looks through invisible characters. A token can only have those of its sentence's text.
    List<Sql> ways = new ArrayList<>(List.of(Sql.all(conditions)));
    if (!(query instanceof Query.Advanced) && !conditions.isEmpty()) {
      table.dialect().holdsInvisible(table.text()).map(Sql::of).ifPresent(ways::add);
    }
    return new Selection(
        Sql.any(ways),
        !walks || (ways.size() == 1 && !measured.isEmpty() && measured.get(0).rows() < COMMON));
  }

  /** Sets of needs, of each of which a sentence must meet one. */
  private static List<Set<Need>> parts(Condition<Need> condition) {
    return condition.<List<Set<Need>>>fold(
        need -> List.of(Set.of(need)),
        all -> all.stream().flatMap(List::stream).toList(),
        any ->
            List.of(
                any.stream()
                    .flatMap(branch -> branch.get(0).stream())
                    .collect(Collectors.toCollection(LinkedHashSet::new))));
  }

  private static int strings(Set<Need> needs) {
    return needs.stream().mapToInt(need -> need.strings().size()).sum();
  }

  private boolean isIndexed(Set<Need> needs) {
    return needs.stream()
        .allMatch(need -> need.kind() != Kind.CONTAINS && tokens.indexed().contains(need.column()));
  }

  private Sql test(Need need) throws SQLException {
    Dialect dialect = table.dialect();
    Column column = need.column();
    if (need.kind() == Kind.CONTAINS) {
      return Sql.any(
          need.strings().stream().map(needle -> dialect.contains(column, needle)).toList());
    }
    String value =
        dialect.canLookUp(column, need.strings()) || (column.isText() && compares(need))
            ? column.sql()
            : dialect.asText(column);
    return need.kind() == Kind.EQUALS
        ? Sql.in(value, need.strings())
        : Sql.any(need.strings().stream().map(start -> dialect.startsWith(value, start)).toList());
  }

  /** Only MariaDB itself can tell whether a column's character set has these strings. */
  private boolean compares(Need need) throws SQLException {
    if (!(table.dialect() instanceof MariaDb)) {
      return false;
    }
    try {
      database.strings(
          Sql.of(
              "SELECT 1 FROM "
                  + tokens.relation().from()
                  + " WHERE "
                  + need.column().sql()
                  + " = ? LIMIT 0",
              String.join("", need.strings())),
          deadline);
      return true;
    } catch (SQLException e) {
      if (e.getErrorCode() != MariaDb.MIXED_COLLATIONS) {
        throw e;
      }
      return false;
    }
  }

  private long rows(Sql test) throws SQLException {
    Sql count =
        test.inside(
            "SELECT count(*) FROM (SELECT 1 AS one FROM " + tokens.relation().from() + " WHERE ",
            table.dialect().limit(COMMON) + ") counted");
    return Math.min(COMMON, database.number(count, deadline));
  }
}
