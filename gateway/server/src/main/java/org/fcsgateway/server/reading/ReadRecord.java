package org.fcsgateway.server.reading;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.server.backends.RunningBackend;

/** A sample record as it is stored, and as the gateway reads it. */
record ReadRecord(
    Candidate candidate,
    String text,
    List<String> units,
    boolean hasTokenBorders,
    Optional<MarkupRules> markup) {
  static ReadRecord of(Candidate candidate, RunningBackend running) {
    TextRules rules = running.settings().textRules();
    ReadText read = rules.read(candidate);
    String text = read.text();
    return new ReadRecord(
        candidate,
        text.replace(String.valueOf(Seams.TOKEN_BORDER), ""),
        rules.units(read).stream().map(unit -> Seams.removed(unit.of(text))).toList(),
        text.indexOf(Seams.TOKEN_BORDER) >= 0,
        read.markup());
  }

  String stored() {
    return candidate.text();
  }

  /** The words of a text, where each letter of a script without spaces is one. */
  static int words(String text) {
    int[] words = {(int) text.codePoints().filter(Characters::isUnspaced).count()};
    Words.each(text, (start, end) -> words[0]++);
    return words[0];
  }
}
