package org.fcsgateway.core.values;

/** What a field's values are, as {@code types} says it. */
public enum FieldType {
  DATE,
  NUMBER,
  TEXT,
  UNIX_TIME,
  UNIX_MILLIS
}
