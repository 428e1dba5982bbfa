package org.fcsgateway.server.audit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.server.backends.RunningBackend;

/**
 * One record of a resource, as a reader sees it.
 *
 * @param units its sentences, or all of it as one
 */
record Sample(Resource resource, Candidate record, List<String> units) {
  /** So many characters beside a mark tell where a window lies. */
  private static final int OVERLAP = 12;

  static Sample of(Resource resource, Candidate record, RunningBackend running) {
    TextRules rules = running.settings().textRules();
    if (record.tokens() != null) {
      return new Sample(resource, record, List.of(record.text()));
    }
    ReadText read = rules.read(record);
    return new Sample(
        resource,
        record,
        rules.units(read).stream().map(unit -> Seams.removed(unit.of(read.text()))).toList());
  }

  boolean hasText() {
    return !units.isEmpty();
  }

  /** Each record once, and tokenised sentences only where there is no running text. */
  static List<Candidate> distinct(List<Sample> samples) {
    boolean hasRunningText = samples.stream().anyMatch(sample -> sample.record.tokens() == null);
    Set<List<Object>> seen = new HashSet<>();
    return samples.stream()
        .map(Sample::record)
        .filter(record -> !hasRunningText || record.tokens() == null)
        .filter(record -> seen.add(List.of(record.text(), values(record.fields()))))
        .toList();
  }

  private static List<List<String>> values(Fields fields) {
    return fields.names().stream().map(fields::values).toList();
  }

  /** Whether another reading gave the same record. */
  boolean isSame(Sample other) {
    return record.text().equals(other.record.text());
  }

  /** A service may show another snippet for each query, but then it has a link to go by. */
  boolean isIn(Hit hit, String unit) {
    Fields own = record.fields();
    Fields found = hit.origin().fields();
    String text = bare(hit.text());
    return (own.link().isPresent() && own.link().equals(found.link()) && record.tokens() == null)
        || overlapsWindow(hit)
        || (!text.isEmpty() && (text.contains(bare(unit)) || bare(unit).contains(text)));
  }

  /**
   * Tokens outside any sentence come in a window around the match, which differs for each query.
   */
  private boolean overlapsWindow(Hit hit) {
    if (record.tokens() == null || record.highlights().isEmpty() || hit.marks().isEmpty()) {
      return false;
    }
    Span mark = hit.marks().get(0);
    String text = hit.text();
    return record.text().contains(text.substring(Math.max(0, mark.start() - OVERLAP), mark.end()))
        || record
            .text()
            .contains(text.substring(mark.start(), Math.min(text.length(), mark.end() + OVERLAP)));
  }

  private static String bare(String text) {
    return Characters.nfc(text).replaceAll("[\\s\\p{Z}…]+|\\.\\.\\.", "");
  }
}
