package org.fcsgateway.tests.nosketch;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Span;

/**
 * Runs a query as Manatee does: each span that matches is a hit, and a broken expression finds
 * nothing.
 */
final class ManateeQuery {
  private static final Pattern SIGN =
      Pattern.compile("\\s*(\"(?:[^\"\\\\]++|\\\\.)*+\"|\\w+|==|\\S)", Pattern.DOTALL);
  private static final Comparator<Span> ORDER =
      (one, other) ->
          one.start() == other.start()
              ? Integer.compare(one.end(), other.end())
              : Integer.compare(one.start(), other.start());

  /** Wider gaps lose hits. */
  private static final int WIDEST_GAP = 10;

  /** No sentence of the tests has more within it. */
  private static final int MOST_NESTED = 50;

  private final ManateeIndex index;
  private final Deque<String> signs;

  private ManateeQuery(ManateeIndex index, String query) {
    this.index = index;
    signs =
        SIGN.matcher(query)
            .results()
            .map(sign -> sign.group(1))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Each page of a result asks again. */
  static List<Span> run(ManateeIndex index, String query) {
    return index.results.get(query, any -> evaluate(index, query));
  }

  private static List<Span> evaluate(ManateeIndex index, String query) {
    ManateeQuery parser = new ManateeQuery(index, query);
    NavigableSet<Span> spans = parser.query();
    if (!parser.signs.isEmpty()) {
      throw new IllegalArgumentException("syntax error, unexpected " + parser.signs.peek());
    }
    // Regions are stored in the order in which they open.
    return spans.stream()
        .filter(span -> span.end() > span.start())
        .sorted(
            (one, other) ->
                one.start() == other.start()
                    ? other.end() - one.end()
                    : one.start() - other.start())
        .toList();
  }

  static Predicate<String> expression(String source) {
    try {
      return Pattern.compile(source.replaceAll("\\\\([pP])\\{(\\w{3,})}", "\\\\$1{Is$2}"))
          .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      return value -> false;
    }
  }

  private static NavigableSet<Span> sorted(Stream<Span> spans) {
    return spans.collect(Collectors.toCollection(() -> new TreeSet<>(ORDER)));
  }

  private NavigableSet<Span> query() {
    NavigableSet<Span> spans = union();
    while (Set.of("!", "within", "containing").contains(String.valueOf(signs.peek()))) {
      boolean negated = take("!");
      boolean within = signs.remove().equals("within");
      NavigableSet<Span> others = union();
      spans =
          sorted(
              spans.stream()
                  .filter(
                      span -> negated != (within ? liesIn(span, others) : holds(span, others))));
    }
    return spans;
  }

  private static boolean liesIn(Span span, NavigableSet<Span> regions) {
    return regions.headSet(new Span(span.start(), Integer.MAX_VALUE), true).descendingSet().stream()
        .limit(MOST_NESTED)
        .anyMatch(region -> span.end() <= region.end());
  }

  private static boolean holds(Span span, NavigableSet<Span> parts) {
    return parts
        .subSet(new Span(span.start(), span.start()), new Span(span.end(), span.end()))
        .stream()
        .anyMatch(part -> part.end() <= span.end());
  }

  private NavigableSet<Span> union() {
    NavigableSet<Span> spans = sequence();
    while (take("|")) {
      spans.addAll(sequence());
    }
    return spans;
  }

  private NavigableSet<Span> sequence() {
    NavigableSet<Span> spans = repetition();
    while (Set.of("[", "(", "<").contains(String.valueOf(signs.peek()))) {
      spans = followed(spans, repetition());
    }
    return spans;
  }

  private static NavigableSet<Span> followed(NavigableSet<Span> heads, NavigableSet<Span> tails) {
    NavigableSet<Span> spans = sorted(Stream.empty());
    for (Span head : heads) {
      tails
          .subSet(new Span(head.end(), head.end()), new Span(head.end(), Integer.MAX_VALUE))
          .forEach(tail -> spans.add(new Span(head.start(), tail.end())));
    }
    return spans;
  }

  private NavigableSet<Span> repetition() {
    NavigableSet<Span> body = atom();
    if (!take("+")) {
      return body;
    }
    NavigableSet<Span> all = sorted(body.stream());
    for (int times = 1; times < WIDEST_GAP; times++) {
      all.addAll(followed(all, body));
    }
    return all;
  }

  private NavigableSet<Span> atom() {
    if (take("(")) {
      return closed(query(), ")");
    }
    if (take("<")) {
      String name = signs.remove();
      List<Span> regions = index.regions(name);
      BitSet chosen =
          "/".equals(signs.peek()) ? all(regions.size()) : anyTest(name + ".", regions.size());
      Stream<Span> outermost = chosen.stream().mapToObj(regions::get);
      return closed(
          closed(sorted(Stream.concat(outermost, index.nested(name).stream())), "/"), ">");
    }
    closed("", "[");
    BitSet positions = "]".equals(signs.peek()) ? all(index.size()) : anyTest("", index.size());
    return closed(sorted(positions.stream().mapToObj(at -> new Span(at, at + 1))), "]");
  }

  private static BitSet all(int size) {
    BitSet all = new BitSet();
    all.set(0, size);
    return all;
  }

  private BitSet anyTest(String prefix, int size) {
    BitSet any = new BitSet();
    do {
      BitSet each = test(prefix, size);
      while (take("&")) {
        each.and(test(prefix, size));
      }
      any.or(each);
    } while (take("|"));
    return any;
  }

  private BitSet test(String prefix, int size) {
    if (take("(")) {
      return closed(anyTest(prefix, size), ")");
    }
    BitSet found = new BitSet();
    if (take("!")) {
      found = test(prefix, size);
      found.flip(0, size);
    } else if (take("#")) {
      found.set(Integer.parseInt(signs.remove()));
    } else {
      Map<String, List<Integer>> positions = index.positions(prefix + signs.remove());
      boolean isLiteral = signs.remove().equals("==");
      String quoted = signs.remove();
      String string = quoted.substring(1, quoted.length() - 1).replaceAll("\\\\([\\\\\"])", "$1");
      Predicate<String> test = isLiteral ? string::equals : expression(string);
      for (Map.Entry<String, List<Integer>> value : positions.entrySet()) {
        if (test.test(value.getKey())
            || (value.getKey().contains("¶") && index.members(value.getKey()).anyMatch(test))) {
          value.getValue().forEach(found::set);
        }
      }
    }
    return found;
  }

  private boolean take(String sign) {
    return sign.equals(signs.peek()) && signs.remove() != null;
  }

  private <T> T closed(T value, String sign) {
    if (!take(sign)) {
      throw new IllegalArgumentException("syntax error, expecting " + sign);
    }
    return value;
  }
}
