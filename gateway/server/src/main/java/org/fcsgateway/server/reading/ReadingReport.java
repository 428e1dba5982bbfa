package org.fcsgateway.server.reading;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.search.TrialSearches;

/**
 * Holds some records as they are read against the same records as they are stored. The audit's
 * probes cannot do that, since they come from the text as it was read.
 *
 * @param stored the start of one passage, with its markup
 * @param read the same as it is searched, with a bar between its units
 * @param languages the tags of those that the records declare
 */
public record ReadingReport(
    int records, String stored, String read, List<Finding> findings, List<String> languages) {
  private static final int SHOWN = 160;
  private static final int RECORDS = 3000;
  private static final long CHARACTERS =
      Math.min(12_000_000, Runtime.getRuntime().maxMemory() / 50);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /**
   * Of a backend that can list its records, from the first ones. Where each is a book, they take
   * several calls.
   */
  public static ReadingReport ofFirstRecords(RunningBackend running) {
    Search all =
        new Search(
            new Query.AllRecords(),
            Filter.union(List.copyOf(running.settings().filters().keySet())));
    Deadline enough = new Deadline(PATIENCE);
    List<Candidate> records = new ArrayList<>();
    for (long characters = 0;
        records.size() < RECORDS && characters < CHARACTERS && !enough.isOver(); ) {
      List<Candidate> more =
          new TrialSearches(running)
              .candidates(all, records.size(), RECORDS - records.size())
              .candidates();
      if (more.isEmpty()) {
        break;
      }
      records.addAll(more);
      characters += more.stream().mapToLong(record -> record.text().length()).sum();
    }
    return of(records, running);
  }

  public static ReadingReport of(List<Candidate> samples, RunningBackend running) {
    List<ReadRecord> records =
        samples.stream().map(sample -> ReadRecord.of(sample, running)).toList();
    List<Finding> findings = new ArrayList<>();
    List<String> languages = new ArrayList<>();
    // Files may be of several kinds, of which the commonest is looked at.
    Optional<MarkupRules> markup =
        running.hasParts() ? commonestMarkup(records) : running.textRules().markup();
    List<ReadRecord> alike =
        records.stream()
            .filter(record -> !running.hasParts() || record.markup().equals(markup))
            .toList();
    findings.addAll(new MarkupFindings(alike, markup.map(MarkupRules::format)).all());
    Optional<ElementFindings> found =
        markup
            .filter(rules -> rules.format() != Format.JSON && running.lexFields().isEmpty())
            .map(rules -> new ElementFindings(alike, running, rules));
    found.ifPresent(
        elements -> {
          findings.addAll(elements.all());
          languages.addAll(elements.languages());
        });
    findings.addAll(
        new UnitFindings(
                records, running, found.filter(ElementFindings::hasGuessedBlocks).isPresent())
            .all());
    findings.addAll(new CharacterFindings(records, running).all());
    ValueFindings values = new ValueFindings(records, running);
    findings.addAll(values.all());
    languages.addAll(values.languages());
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
                    findings,
                    languages))
        .orElseGet(() -> new ReadingReport(records.size(), "", "", findings, languages));
  }

  private static Optional<MarkupRules> commonestMarkup(List<ReadRecord> records) {
    return records.stream()
        .collect(
            Collectors.groupingBy(ReadRecord::markup, LinkedHashMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .flatMap(Map.Entry::getKey);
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
