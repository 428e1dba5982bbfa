package org.fcsgateway.adapters.searchapi;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.HttpAnswer;

/**
 * Finds where an unknown API has its count of hits, for {@code init}. Names alone mislead: a
 * "count" may be the page's, and a "total" the whole collection's.
 */
final class TotalGuess {
  private static final String TOTALS =
      "(?i).*(total|found|filtered|match(es|ed|ing)).*|(.*[-_])?(count|hits)|.*(results?|hits?|records?)count|(num|number|nb)[-_]?(of)?[-_]?(results|hits|records)";

  private TotalGuess() {}

  /**
   * A number with a telling name that counts at least the records seen, stays when the page
   * shrinks, and is gone or 0 for a word that nothing has.
   */
  static Optional<String> find(HttpAnswer answer, int records, ParameterTrials trials) {
    Map<String, Long> numbers = numbers(answer);
    Map<String, Long> small = trials.smallPage().map(TotalGuess::numbers).orElse(numbers);
    Map<String, Long> blank = trials.blankPage().map(TotalGuess::numbers).orElse(Map.of());
    return numbers.entrySet().stream()
        .filter(
            number ->
                number.getValue() >= Math.max(records, trials.recordsSeen())
                    && number.getValue().equals(small.get(number.getKey()))
                    && blank.getOrDefault(number.getKey(), 0L) == 0)
        .min(
            Comparator.comparing((Map.Entry<String, Long> number) -> number.getValue() == records)
                .thenComparing(Map.Entry::getValue))
        .map(Map.Entry::getKey);
  }

  private static Map<String, Long> numbers(HttpAnswer answer) {
    Map<String, String> named = new LinkedHashMap<>();
    RecordGuess.members(answer.json())
        .forEach(
            (path, value) -> {
              if (RecordGuess.name(path.replaceFirst("\\.value$", "")).matches(TOTALS)) {
                named.put(path, value.asText());
              }
            });
    answer
        .headers()
        .forEach(
            (name, value) -> {
              if (name.matches(TOTALS)) {
                named.put("header:" + name, value.toString());
              }
            });
    Map<String, Long> numbers = new LinkedHashMap<>();
    named.forEach(
        (path, value) -> {
          if (value.matches("[0-9]{1,15}")
              && !path.matches("(?i).*(pages|page[-_]?count|time|took)\\W*")) {
            numbers.put(path, Long.valueOf(value));
          }
        });
    return numbers;
  }
}
