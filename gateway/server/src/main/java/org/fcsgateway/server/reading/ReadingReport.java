package org.fcsgateway.server.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.server.backends.RunningBackend;

/**
 * Holds some records as they are read against the same records as they are stored. The audit's
 * probes cannot do that, since they come from the text as it was read.
 *
 * @param stored the start of one passage, with its markup
 * @param read the same as it is searched, with a bar between its units
 */
public record ReadingReport(int records, String stored, String read, List<Finding> findings) {
  private static final int SHOWN = 160;

  public static ReadingReport of(List<Candidate> samples, RunningBackend running) {
    List<ReadRecord> records =
        samples.stream().map(sample -> ReadRecord.of(sample, running)).toList();
    List<Finding> findings = new ArrayList<>(new MarkupFindings(records, running).all());
    findings.addAll(new UnitFindings(records, running).all());
    findings.addAll(new CharacterFindings(records, running).all());
    findings.addAll(new ValueFindings(records, running).all());
    // The record that reading changes most tells most.
    return records.stream()
        .filter(record -> !record.units().isEmpty())
        .max(Comparator.comparingInt(record -> record.stored().length() - record.text().length()))
        .map(
            record ->
                new ReadingReport(
                    records.size(),
                    Finding.shortened(fromFirstWord(record), SHOWN),
                    Finding.shortened(String.join(" | ", record.units()), SHOWN),
                    findings))
        .orElseGet(() -> new ReadingReport(records.size(), "", "", findings));
  }

  /** A header may be longer than what is shown, so this starts at the tag before the first word. */
  private static String fromFirstWord(ReadRecord record) {
    String stored = record.stored();
    String word = record.units().get(0).split("[^\\p{L}\\p{N}]+", 2)[0];
    int body = Math.max(stored.indexOf("</teiHeader>"), stored.indexOf("<body"));
    Matcher first = Pattern.compile("[>\"]\\s*" + Pattern.quote(word)).matcher(stored);
    int start = first.find(Math.max(0, body)) ? stored.lastIndexOf('<', first.start()) : 0;
    return start < SHOWN / 2 ? stored : "…" + stored.substring(start);
  }

  public List<String> warnings() {
    return findings.stream().flatMap(finding -> finding.warning().stream()).toList();
  }
}
