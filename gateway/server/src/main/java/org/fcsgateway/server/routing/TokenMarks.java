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
final class TokenMarks {
  private TokenMarks() {}

  /** The hit as one on the tokens. */
  static Hit onto(Tokens tokens, Hit hit) {
    String text = tokens.text();
    List<Span> spans = tokens.spans();
    int[] starts = new int[spans.size() + 1];
    for (int i = 0; i < spans.size(); i++) {
      starts[i + 1] = starts[i] + bare(spans.get(i).of(text)).length();
    }
    List<Span> marks = new ArrayList<>();
    for (Span place : places(hit, bare(text), starts)) {
      IntStream.range(0, spans.size())
          .filter(i -> starts[i] < place.end() && place.start() < starts[i + 1])
          .forEach(i -> marks.add(spans.get(i)));
    }
    return new Hit(text, Span.merge(marks), Candidate.of(tokens, hit.origin().fields()));
  }

  /**
   * Where tokens do not spell the text, as "de le" for "du", a mark stands for each run of them
   * that spells it.
   */
  private static List<Span> places(Hit hit, String spelled, int[] starts) {
    int shift = spelled.indexOf(bare(hit.text()));
    List<Span> places = new ArrayList<>();
    for (Span mark : hit.marks()) {
      String marked = bare(mark.of(hit.text()));
      if (shift >= 0) {
        int start = shift + bare(hit.text().substring(0, mark.start())).length();
        places.add(new Span(start, start + marked.length()));
      } else {
        Arrays.stream(starts)
            .filter(
                start ->
                    spelled.startsWith(marked, start)
                        && Arrays.binarySearch(starts, start + marked.length()) >= 0)
            .forEach(start -> places.add(new Span(start, start + marked.length())));
      }
    }
    return places;
  }

  private static String bare(String text) {
    StringBuilder bare = new StringBuilder(text.length());
    text.codePoints()
        .filter(c -> c > ' ' && !Characters.isSpace(c) && !Characters.isInvisible(c))
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }
}
