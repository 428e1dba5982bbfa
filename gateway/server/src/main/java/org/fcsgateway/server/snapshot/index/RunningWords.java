package org.fcsgateway.server.snapshot.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * The words of a unit of running text, as a search parts them. In a script without spaces each
 * letter is one.
 */
public final class RunningWords {
  private final SearchedText searched;
  private final List<String> words = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private @Nullable List<Span> places;

  /** Takes what no query can undo. */
  public RunningWords(String unit, Folding folding) {
    searched = new SearchedText(unit, folding);
    each(
        searched,
        (start, end, distance) -> {
          words.add(searched.text().substring(start, end));
          spans.add(new Span(start, end));
        });
  }

  public static int count(String unit, Folding folding) {
    int[] count = {0};
    each(new SearchedText(unit, folding), (start, end, distance) -> count[0]++);
    return count[0];
  }

  private static void each(SearchedText searched, Pieces.Visitor visitor) {
    String text = searched.text();
    Pieces.each(
        text,
        (start, end, distance) -> {
          int from = start;
          int to = end;
          // The marker of a footnote is no part of its word.
          while (searched.hasSeams() && from < to && Seams.isSuperscript(text.charAt(from))) {
            from++;
          }
          while (searched.hasSeams() && from < to && Seams.isSuperscript(text.charAt(to - 1))) {
            to--;
          }
          if (from < to && Characters.isWord(text.codePointAt(from))) {
            visitor.piece(from, to, distance);
          }
        });
  }

  public List<String> words() {
    return words;
  }

  /**
   * The words that a stretch of the unit touches. If none, the run is empty and lies between two.
   */
  public Span run(Span stretch) {
    if (places == null) {
      places = searched.inShown(spans);
    }
    return touched(places, stretch);
  }

  /** The same among any places that are in order. */
  public static Span touched(List<Span> places, Span stretch) {
    int from =
        Collections.binarySearch(
            places, stretch, (place, own) -> place.end() <= own.start() ? -1 : 1);
    int to =
        Collections.binarySearch(
            places, stretch, (place, own) -> place.start() < own.end() ? -1 : 1);
    return new Span(-from - 1, Math.max(-from - 1, -to - 1));
  }
}
