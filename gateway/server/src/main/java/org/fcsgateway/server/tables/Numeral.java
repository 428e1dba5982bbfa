package org.fcsgateway.server.tables;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.regex.Pattern;

/**
 * A field's value that is a number, such as a year. JSON has it as text, and a spreadsheet as a
 * number.
 */
public record Numeral(@JsonValue String text) {
  /** A spreadsheet keeps 15 digits, and drops zeros at either end. */
  private static final Pattern LOSSLESS =
      Pattern.compile("(?=.{1,15}$)(0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\\.[0-9]*[1-9])");

  /** The cell for a value of a field that holds numbers or dates. */
  public static Object orText(String value) {
    return LOSSLESS.matcher(value).matches() ? new Numeral(value) : value;
  }

  @Override
  public String toString() {
    return text;
  }
}
