package org.fcsgateway.server.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.markup.Format;

/** Looks for markup that was not read, or was read wrongly. */
record MarkupFindings(List<ReadRecord> records, Optional<Format> format) {
  private static final Pattern LEFT_OVER =
      Pattern.compile(
          "</[A-Za-z][-\\w:.]*\\s*>|<[A-Za-z][-\\w:.]*(?:\\s+[-\\w:]+=[\"'][^<>]{0,200}|\\s*/)>"
              + "|&(?:[A-Za-z][A-Za-z0-9]{1,30}|#\\d{2,7}|#x\\p{XDigit}{2,6});");

  private static final Pattern CODE =
      Pattern.compile("\"(_?type|_?id|uuid|slug|url|href|src)\"\\s*:\\s*\"([^\"\\s\\\\]{1,300})\"");

  /** A text about markup may quote some, so a few records prove nothing. */
  private static final int RARE = 20;

  List<Finding> all() {

    if (format.isEmpty()) {
      return List.of(unread());
    }
    List<Finding> findings = new ArrayList<>(List.of(leftOver(), illFormed(format.get())));
    if (format.get() != Format.JSON) {
      findings.add(new GluedWords(records).finding());
    } else {
      findings.add(codes());
    }
    return findings;
  }

  private List<String> leftOvers(Function<ReadRecord, String> text) {
    return records.stream()
        .flatMap(record -> LEFT_OVER.matcher(text.apply(record)).results().limit(1))
        .map(MatchResult::group)
        .toList();
  }

  private Finding unread() {
    List<String> signs = leftOvers(ReadRecord::text);
    List<String> texts =
        records.stream().map(record -> Format.withoutHarmlessEntities(record.stored())).toList();
    List<String> marked = texts.stream().filter(LEFT_OVER.asPredicate()).toList();
    Optional<Format> likely =
        Format.guess(texts)
            .or(
                () ->
                    marked.size() * RARE < texts.size() ? Optional.empty() : Format.guess(marked));
    return Finding.of(
            signs.size() + " records with markup or entities left in the text",
            likely.isPresent(),
            () ->
                "Its text looks like "
                    + likely.orElseThrow()
                    + signs.stream()
                        .findFirst()
                        .map(sign -> ", as in " + Finding.quote(sign))
                        .orElse("")
                    + ", so markup is searched and shown, and hides words. Add \"format: "
                    + likely.orElseThrow().word()
                    + "\", with \"match: exact\".")
        .curedBy(BackendSettings.FORMAT, likely.map(Format::word).orElse(""));
  }

  private Finding leftOver() {
    List<String> signs = leftOvers(ReadRecord::text);
    List<String> hiding = leftOvers(record -> Format.withoutHarmlessEntities(record.text()));
    return Finding.of(
        signs.size() + " records with markup or entities left in the text",
        !hiding.isEmpty() && hiding.size() * RARE >= records.size(),
        () ->
            "Markup or an unknown entity is left in the text as it is read, as in "
                + Finding.quote(hiding.get(0))
                + ", so it is searched and shown. Check \"format\", or name its element in \"skip\".");
  }

  /** The members of JSON that name a thing, and whose values are searched as if they were text. */
  private Finding codes() {
    List<String> members = new ArrayList<>();
    for (ReadRecord record : records) {
      Set<String> units = Set.copyOf(record.units());
      CODE.matcher(record.stored())
          .results()
          .filter(member -> units.contains(member.group(2)))
          .forEach(member -> members.add(member.group(1)));
    }
    List<String> names = members.stream().distinct().toList();
    return Finding.of(
            members.size() + " codes and addresses read as text",
            !names.isEmpty(),
            () ->
                "Some members of its JSON hold codes or addresses, which are searched as text. Add \"skip: "
                    + names
                    + "\".")
        .curedBy(BackendSettings.SKIP, names);
  }

  private Finding illFormed(Format format) {
    List<String> faults =
        records.stream().flatMap(record -> format.fault(record.stored()).stream()).toList();
    return Finding.of(
        faults.size() + " ill-formed records",
        !faults.isEmpty(),
        () ->
            "Some of its text is ill-formed "
                + format
                + ", and is read as well as it can be. Mend it, or check \"format\": "
                + faults.get(0));
  }
}
