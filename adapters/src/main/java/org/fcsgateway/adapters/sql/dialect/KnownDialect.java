package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fcsgateway.core.text.Characters;

/** What the three databases with a dialect of their own have in common. */
abstract sealed class KnownDialect extends Dialect permits Sqlite, Postgres, MariaDb {
  /** The invisible characters, for a character class. */
  static final String INVISIBLE = ranges(Characters::isInvisible);

  private static String ranges(IntPredicate member) {
    StringBuilder ranges = new StringBuilder();
    for (int c = 1; c < Character.MAX_CODE_POINT; c++) {
      if (member.test(c) && !member.test(c - 1)) {
        ranges.appendCodePoint(c);
      } else if (member.test(c) && !member.test(c + 1)) {
        ranges.append('-').appendCodePoint(c);
      }
    }
    return ranges.toString();
  }

  @Override
  public Optional<String> size(Column column) {
    return Optional.of("octet_length(" + readable(column) + ")");
  }

  @Override
  public boolean isStorable(int c) {
    return isCharacter(c);
  }

  @Override
  public String limit(int rows) {
    return " LIMIT " + rows;
  }

  static String bracketed(List<String> classes) {
    return classes.stream().collect(joining("][", "[", "]"));
  }
}
