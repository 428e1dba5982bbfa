package org.fcsgateway.server.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.text.Characters;

/**
 * One line of a reading report.
 *
 * @param warning present if the line looks wrong: its effect, an example, and the remedy
 * @param cure the settings that {@code init} writes for it
 */
public record Finding(String line, Optional<String> warning, Map<Key<?>, Object> cure) {
  private static final int LONGEST_QUOTE = 60;

  static Finding sound(String line) {
    return new Finding(line, Optional.empty(), Map.of());
  }

  /** A count, which looks wrong only under some condition. */
  static Finding of(String line, boolean looksWrong, Supplier<String> warning) {
    return looksWrong ? new Finding(line, Optional.of(warning.get()), Map.of()) : sound(line);
  }

  /** The same with a setting that mends it, if it looks wrong. */
  Finding curedBy(Key<?> key, Object value) {
    return warning.isEmpty() ? this : proposing(key, value);
  }

  /** The same with a setting that is worth writing in any case, unless its list or map is empty. */
  Finding proposing(Key<?> key, Object value) {
    if (value.equals(List.of()) || value.equals(Map.of())) {
      return this;
    }
    Map<Key<?>, Object> all = new LinkedHashMap<>(cure);
    all.put(key, value);
    return new Finding(line, warning, all);
  }

  static String quote(String example) {
    return "\"" + shortened(example, LONGEST_QUOTE) + "\"";
  }

  /** On one line, and with nothing that a terminal would obey. */
  static String shortened(String text, int most) {
    String line =
        Characters.squeeze(text.substring(0, Math.min(text.length(), 20 * most)))
            .replaceAll("[\\p{Cc}\\p{Cn}]", "");
    return Characters.shortened(line, most);
  }
}
