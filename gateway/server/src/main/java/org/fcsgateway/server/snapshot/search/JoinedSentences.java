package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.snapshot.index.Layout;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/** The sentences that one query joins, since one of its terms runs across their borders. */
final class JoinedSentences {
  private final UnitIndex index;
  private final UnitReader reader;
  private final TextMatcher matcher;
  private final Runnable interruption;

  /** The units that are joined to the one before. */
  private final FixedBitSet joined;

  JoinedSentences(
      UnitIndex index, Query query, TextMatcher matcher, FixedBitSet scope, Runnable interruption)
      throws IOException {
    this.index = index;
    this.interruption = interruption;
    reader = new UnitReader(index);
    this.matcher = matcher;
    boolean mayJoin = matcher.mayJoinSentences() && index.hasParagraphs();
    joined = mayJoin ? index.none() : new FixedBitSet(0);
    if (mayJoin) {
      FixedBitSet near = neighbourhoods(query, scope);
      for (int unit = index.next(near, 0); unit < index.size(); ) {
        unit = index.next(near, examine(unit, near));
      }
    }
  }

  /** The units that an occurrence across a border can lie in. */
  private FixedBitSet neighbourhoods(Query query, FixedBitSet scope) throws IOException {
    FixedBitSet near = index.none();
    for (Query.Clause clause : query.clauses()) {
      if (clause.field() != null || !new TextMatcher(clause).mayJoinSentences()) {
        continue;
      }
      // Each border takes a sign, and a regular expression touches all units anyway.
      long reach =
          clause
                  .term()
                  .source()
                  .codePoints()
                  .filter(c -> !Characters.isWord(c) && !Characters.isSpace(c))
                  .count()
              + 1;
      FixedBitSet touched =
          new TermSelector(new Lexicon(index, Layout.TEXT, interruption), clause).touched(scope);
      for (int unit = index.next(touched, 0);
          unit < index.size();
          unit = index.next(touched, unit + 1)) {
        int from = unit;
        while (unit - from < reach && index.continues(from)) {
          from--;
        }
        int to = unit + 1;
        while (to - unit <= reach && index.continues(to)) {
          to++;
        }
        near.set(from, to);
      }
    }
    return near;
  }

  /** Has the matcher look at the neighbouring units from one on, and gives the unit after them. */
  private int examine(int first, FixedBitSet near) throws IOException {
    interruption.run();
    StringBuilder text = new StringBuilder();
    List<Span> sentences = new ArrayList<>();
    int end = first;
    do {
      int start = text.append(end == first ? "" : reader.gapBefore(end)).length();
      sentences.add(new Span(start, text.append(reader.text(end++)).length()));
    } while (index.continues(end) && near.get(end));
    Set<Integer> starts =
        matcher.units(text.toString(), sentences).stream()
            .map(Span::start)
            .collect(Collectors.toSet());
    for (int i = 1; i < sentences.size(); i++) {
      if (!starts.contains(sentences.get(i).start())) {
        joined.set(first + i);
      }
    }
    return end;
  }

  private boolean isJoined(int unit) {
    return unit < joined.length() && joined.get(unit);
  }

  /** A unit's text, with that of the units which are joined to it. */
  String text(int first) throws IOException {
    String text = reader.text(first);
    if (!isJoined(first + 1)) {
      return text;
    }
    StringBuilder all = new StringBuilder(text);
    for (int unit = first + 1; isJoined(unit); unit++) {
      all.append(reader.gapBefore(unit)).append(reader.text(unit));
    }
    return all.toString();
  }

  /** The tokens in that text, if the markup of each of its units has any. */
  Optional<Tokens> tokens(int first) throws IOException {
    Optional<Tokens> all = reader.shownTokens(first);
    for (int unit = first + 1; isJoined(unit); unit++) {
      String gap = Seams.removed(reader.gapBefore(unit));
      Optional<Tokens> later = reader.shownTokens(unit);
      all = all.flatMap(earlier -> later.map(own -> earlier.followedBy(gap, own)));
    }
    return all;
  }

  /** Decides each run of joined sentences anew, as one unit that its first sentence stands for. */
  void correct(FixedBitSet found, TextMatcher decider, ValueRules values) throws IOException {
    for (int unit = joined.length() == 0 ? index.size() : index.next(joined, 0);
        unit < index.size();
        unit = index.next(joined, unit + 1)) {
      found.clear(unit);
      if (!isJoined(unit - 1)) {
        found.clear(unit - 1);
        if (decider.matches(text(unit - 1), values.present(reader.fields(unit)::values))) {
          found.set(unit - 1);
        }
      }
    }
  }
}
