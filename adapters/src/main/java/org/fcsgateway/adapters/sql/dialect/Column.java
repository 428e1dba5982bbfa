package org.fcsgateway.adapters.sql.dialect;

import java.sql.Types;
import java.util.Set;

/**
 * A column of a table.
 *
 * @param sql its name as a statement writes it
 * @param type one of {@link Types}
 */
public record Column(String name, String sql, int type, String typeName, boolean nullable) {
  public boolean isText() {
    return Set.of(
            Types.CHAR,
            Types.VARCHAR,
            Types.LONGVARCHAR,
            Types.CLOB,
            Types.NCHAR,
            Types.NVARCHAR,
            Types.LONGNVARCHAR,
            Types.NCLOB)
        .contains(type);
  }

  public boolean isInteger() {
    return Set.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT).contains(type);
  }

  public boolean isFractional() {
    return Set.of(Types.NUMERIC, Types.DECIMAL, Types.REAL, Types.FLOAT, Types.DOUBLE)
            .contains(type)
        && typeName.matches("(?i)(numeric|dec|real|float|double).*");
  }

  /** One of PostgreSQL's, whose text may look like a list. */
  public boolean isRange() {
    return type == Types.OTHER && typeName.endsWith("range");
  }

  /** MariaDB's, whose members are read as a list. */
  public boolean isSet() {
    return type == Types.OTHER && typeName.equals("SET");
  }

  public boolean isBinary() {
    return isBinary(type);
  }

  public static boolean isBinary(int type) {
    return switch (type) {
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> true;
      default -> false;
    };
  }

  public boolean isArray() {
    return type == Types.ARRAY;
  }

  public boolean isVector() {
    return typeName.equals("tsvector");
  }

  /** Whether a value that was read, and is bound again, is certain to be the same value. */
  public boolean survivesReading() {
    return isInteger()
        || isText()
        || isBinary()
        || type == Types.NUMERIC
        || type == Types.DECIMAL
        || typeName.equalsIgnoreCase("uuid");
  }
}
