package org.fcsgateway.server.reading;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.RunningBackend;

/** Looks for values that are not of their field's type. */
record ValueFindings(List<ReadRecord> records, RunningBackend running) {
  /** What people write where they have no value. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "[-–—?_]{1,3}|(?i:\\[?(n/a|n\\. ?[ad]\\.|s\\. ?[ad]\\.|o\\. ?J\\.|null|none|nan|unknown|undated|unbekannt|onbekend|inconnu)]?)|NA");

  /** A placeholder in one text value of so many is no matter. */
  private static final int RARE = 20;

  /** The gateway reads values only where it decides what is a hit. */
  List<Finding> all() {
    return running.settings().indexes().fields().keySet().stream()
        .flatMap(index -> running.fields().find(index).stream())
        .filter(any -> running.isExact())
        .distinct()
        .map(this::of)
        .toList();
  }

  /** The values of {@code dc.language}, the commonest first. */
  List<String> languages() {
    Map<String, Long> counts =
        running.fields().find("dc.language").stream()
            .flatMap(field -> values(field).stream())
            .collect(Collectors.groupingBy(tag -> tag, Collectors.counting()));
    return List.copyOf(new Facet(counts, true).top(counts.size()).keySet());
  }

  private List<String> values(String field) {
    ValueReader reader = running.valueRules().of(field);
    return records.stream()
        .flatMap(record -> record.candidate().fields().values(field).stream())
        .filter(value -> !reader.isAbsent(value))
        .map(ValueReader::cleaned)
        .toList();
  }

  private Finding of(String field) {
    ValueReader reader = running.valueRules().of(field);
    List<String> values = values(field);
    List<String> placeholders = values.stream().filter(PLACEHOLDER.asMatchPredicate()).toList();
    List<String> missing = placeholders.stream().distinct().toList();
    if (!reader.holdsQuantities()) {
      return Finding.of(
              placeholders.size()
                  + " of "
                  + values.size()
                  + " values of "
                  + field
                  + " that stand for none",
              placeholders.size() * RARE > values.size(),
              () ->
                  "The field "
                      + field
                      + " has values such as "
                      + Finding.quote(missing.get(0))
                      + ", which facets count and sorting places as any other. Name them in \"missing\".")
          .curedBy(BackendSettings.MISSING, missing);
    }
    String kind = reader.holdsDates() ? "date" : "number";
    List<String> unread =
        values.stream().filter(value -> reader.quantity(value).isEmpty()).toList();
    Optional<String> unix = unixType(values).filter(any -> reader.holdsDates());
    Finding finding =
        Finding.of(
                unread.size()
                    + " of "
                    + values.size()
                    + " values of "
                    + field
                    + " that are no "
                    + kind,
                !unread.isEmpty(),
                () ->
                    unread.size()
                        + " of "
                        + values.size()
                        + " values of "
                        + field
                        + " are no "
                        + kind
                        + ", as "
                        + Finding.quote(unread.get(0))
                        + ", so comparisons give a minimum. "
                        + unix.map(type -> "Add \"types: {" + field + ": " + type + "}\".")
                            .orElse(
                                "Name those that stand for none in \"missing\", or write \"types: {"
                                    + field
                                    + ": text}\"."))
            .curedBy(BackendSettings.MISSING, missing);
    boolean fits =
        values.size() > placeholders.size()
            && 2 * (unread.size() - placeholders.size()) < values.size() - placeholders.size();
    return unix.or(() -> Optional.of(kind).filter(any -> fits))
        .map(type -> finding.proposing(BackendSettings.TYPES, Map.of(field, type)))
        .orElse(finding);
  }

  private static Optional<String> unixType(List<String> values) {
    return Map.of("-?[0-9]{9,10}", "unix-time", "-?[0-9]{12,13}", "unix-millis").entrySet().stream()
        .filter(
            form ->
                2 * values.stream().filter(value -> value.matches(form.getKey())).count()
                    > values.size())
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
