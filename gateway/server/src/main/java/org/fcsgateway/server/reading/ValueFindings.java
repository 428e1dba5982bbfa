package org.fcsgateway.server.reading;

import java.util.List;
import java.util.function.Predicate;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.server.backends.RunningBackend;

/** Looks for values that are not of their field's type. */
record ValueFindings(List<ReadRecord> records, RunningBackend running) {
  List<Finding> all() {
    return running.settings().indexes().find("dc.date").map(this::dates).stream().toList();
  }

  private Finding dates(String field) {
    Predicate<String> isDate =
        new Comparison("within", List.of("0000-01-01", "9999-12-31")).test(Folding.NONE);
    List<String> values =
        records.stream()
            .flatMap(record -> record.candidate().fields().values(field).stream())
            .filter(value -> !value.isBlank())
            .toList();
    List<String> unread = values.stream().filter(isDate.negate()).toList();
    return Finding.of(
        unread.size() + " of " + values.size() + " values of " + field + " that are no date",
        !unread.isEmpty(),
        () ->
            "Comparisons cannot read "
                + unread.size()
                + " values of "
                + field
                + " as a date, as "
                + Finding.quote(unread.get(0))
                + ".");
  }
}
