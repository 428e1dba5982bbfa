package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/** Carries the marks of a hit in running text over to the tokens of its record. */
public final class TokenMarks {
  private final Tokens tokens;
  private final String text;
  private final List<Span> spans;

  /** The tokens and the hit without white space, and where each token starts there. */
  private final String spelled;

  private final int[] starts;
  private final String unit;

  /** Where the hit's text starts among them; negative if they do not spell it. */
  private final int shift;

  /** Takes the text of a hit. */
  public TokenMarks(Tokens tokens, String unit) {
    this.tokens = tokens;
    this.unit = unit;
    text = tokens.text();
    spans = tokens.spans();
    starts = new int[spans.size() + 1];
    for (int i = 0; i < spans.size(); i++) {
      boolean sharesPlace = i + 1 < spans.size() && spans.get(i + 1).equals(spans.get(i));
      starts[i + 1] = starts[i] + (sharesPlace ? 0 : bare(spans.get(i).of(text)).length());
    }
    spelled = bare(text);
    shift = spelled.indexOf(bare(unit));
  }

  /** The hit as one on the tokens. */
  static Hit onto(Tokens tokens, Hit hit) {
    return new TokenMarks(tokens, hit.text()).carried(hit);
  }

  private Hit carried(Hit hit) {
    List<Span> marks = new ArrayList<>();
    for (Span mark : hit.marks()) {
      runs(mark).forEach(run -> marks.addAll(spans.subList(run.start(), run.end())));
    }
    return new Hit(text, Span.merge(marks), Candidate.of(tokens, hit.origin().fields()));
  }

  /** The tokens of the hit's own text, as far as that can be told. */
  public Span whole() {
    return shift < 0 ? new Span(0, spans.size()) : runs(new Span(0, unit.length())).get(0);
  }

  /**
   * The run of tokens that a mark stands for. Where they do not spell the text, as "de le" for
   * "du", it is each run that spells the mark, and so perhaps none.
   */
  public List<Span> runs(Span mark) {
    String marked = bare(mark.of(unit));
    IntStream places =
        shift >= 0
            ? IntStream.of(shift + bare(unit.substring(0, mark.start())).length())
            : Arrays.stream(starts)
                .distinct()
                .filter(
                    start ->
                        spelled.startsWith(marked, start)
                            && Arrays.binarySearch(starts, start + marked.length()) >= 0);
    return places.mapToObj(start -> touched(start, start + marked.length())).toList();
  }

  private Span touched(int start, int end) {
    int from = 0;
    while (from < spans.size() && starts[from + 1] <= start && starts[from] < start) {
      from++;
    }
    int to = from;
    while (to < spans.size() && starts[to] < end) {
      to++;
    }
    return new Span(from, to);
  }

  private static String bare(String text) {
    StringBuilder bare = new StringBuilder(text.length());
    text.codePoints()
        .filter(c -> c > ' ' && !Characters.isSpace(c) && !Characters.isInvisible(c))
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }
}
