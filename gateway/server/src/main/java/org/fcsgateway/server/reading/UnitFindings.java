package org.fcsgateway.server.reading;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.server.backends.RunningBackend;

/** Looks for records that gave no text, and for text that was cut into pieces. */
record UnitFindings(List<ReadRecord> records, RunningBackend running, boolean hasGuessedBlocks) {
  /** An attribute whose value is a word or a phrase, and no code, number or address. */
  private static final Pattern WORDY =
      Pattern.compile("\\s([-\\w:]+)\\s*=\\s*\"([^\"<>_/#=]{0,200}\\p{L}{2}[^\"<>_/#=]{0,200})\"");

  private static final int FEW = 3;

  List<Finding> all() {
    if (!running.lexFields().isEmpty()) {
      return List.of(withoutLemma());
    }
    return List.of(withoutText(), ofOneWord());
  }

  private Finding withoutLemma() {
    List<ReadRecord> lost =
        records.stream()
            .filter(record -> !new LexEntry(record.candidate().fields()::values).exists())
            .toList();
    return Finding.of(
        lost.size() + " entries without a lemma",
        !lost.isEmpty() && running.isExact(),
        () ->
            lost.size()
                + " of "
                + records.size()
                + " entries have no lemma, so no search finds them, as "
                + Finding.quote(described(lost.get(0).candidate().fields()))
                + ". Check \"lemma\" under \"lex\".");
  }

  private static String described(Fields fields) {
    return fields
        .record()
        .map(XdmNode::getStringValue)
        .orElseGet(
            () ->
                fields.names().stream()
                    .flatMap(name -> fields.values(name).stream().limit(1))
                    .collect(joining(", ")));
  }

  private Finding withoutText() {
    List<ReadRecord> empty =
        records.stream()
            .filter(record -> record.units().isEmpty() || hasWordsInAttributes(record))
            .toList();
    List<ReadRecord> unread = empty.stream().filter(UnitFindings::hasWordsInAttributes).toList();
    boolean areMost = 2 * empty.size() > records.size();
    return Finding.of(
        empty.size() + " records with no text, or next to none",
        areMost || unread.size() * 10 > records.size(),
        () ->
            empty.size()
                + " of "
                + records.size()
                + " records give no text, or next to none, as "
                + Finding.quote((unread.isEmpty() ? empty : unread).get(0).stored())
                + (unread.isEmpty()
                    ? ". Check \"text\" and \"skip\"."
                    : ". Their words seem to stand in attributes, which are not read. Have \"text\" give them as text."));
  }

  /** Whether some attribute has more words that were not read than the whole text has words. */
  private static boolean hasWordsInAttributes(ReadRecord record) {
    Map<String, Set<String>> values = new HashMap<>();
    int words = ReadRecord.words(record.text());
    if (words > 1000) {
      return false;
    }
    WORDY
        .matcher(record.stored())
        .results()
        .filter(attribute -> !attribute.group(1).matches("(?i).*(id|class|type|style|rend|font.*)"))
        .filter(attribute -> !record.text().contains(attribute.group(2)))
        .forEach(
            attribute ->
                values
                    .computeIfAbsent(attribute.group(1), absent -> new HashSet<>())
                    .addAll(List.of(attribute.group(2).split(" "))));
    return values.values().stream().anyMatch(some -> some.size() >= Math.max(FEW, 2 * words));
  }

  /** A record of one word is as it was stored, so only those that were cut count. */
  private Finding ofOneWord() {
    List<String> units = records.stream().flatMap(record -> record.units().stream()).toList();
    List<String> single =
        records.stream()
            .filter(record -> record.units().size() > 1)
            .flatMap(record -> record.units().stream())
            .filter(unit -> ReadRecord.words(unit) == 1)
            .toList();
    return Finding.of(
        single.size() + " of " + units.size() + " units with one word",
        // Lists, tables and the labels of speakers are that short by nature.
        (hasGuessedBlocks || running.textRules().format().equals(Optional.of(Format.JSON)))
            && units.size() >= FEW
            && 2 * single.size() > units.size(),
        () ->
            single.size()
                + " of "
                + units.size()
                + " units are one word long, as "
                + Finding.quote(single.stream().limit(6).collect(joining(" | ")))
                + ", so phrases and AND find nothing there. Name what cuts the sentences in"
                + " \"inline\", or what is no text in \"skip\".");
  }
}
