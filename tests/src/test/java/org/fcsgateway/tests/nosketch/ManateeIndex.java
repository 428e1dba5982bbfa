package org.fcsgateway.tests.nosketch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.tests.spans.TestCorpus;

/** A corpus as Manatee has it: columns of values, and regions over them. */
final class ManateeIndex {
  final Cache<String, List<Span>> results = Caffeine.newBuilder().maximumSize(20).build();
  private final Map<String, Map<String, List<Integer>>> positions = new ConcurrentHashMap<>();
  private final Map<String, List<String>> values = new HashMap<>();
  private final Map<String, List<Span>> regions = new TreeMap<>();
  private final List<Span> nested = new ArrayList<>();

  ManateeIndex(TestCorpus corpus) {
    TestCorpus.ATTRIBUTES.forEach(name -> values.put(name, new ArrayList<>()));
    for (TestCorpus.Document document : corpus.documents()) {
      int first = size();
      for (TestCorpus.Stretch stretch : document.stretches()) {
        int start = size();
        stretch
            .tokens()
            .forEach(
                token ->
                    TestCorpus.ATTRIBUTES.forEach(
                        name ->
                            values.get(name).add(token.get(TestCorpus.ATTRIBUTES.indexOf(name)))));
        if (stretch.isSentence()) {
          addRegion("s", start);
          stretch
              .inner()
              .forEach(run -> nested.add(new Span(start + run.start(), start + run.end())));
        }
      }
      addRegion("doc", first);
      document
          .fields()
          .forEach(
              (name, value) ->
                  values.computeIfAbsent("doc." + name, absent -> new ArrayList<>()).add(value));
    }
  }

  private void addRegion(String name, int start) {
    regions.computeIfAbsent(name, absent -> new ArrayList<>()).add(new Span(start, size()));
  }

  int size() {
    return values.get("word").size();
  }

  boolean has(String attribute) {
    return values.containsKey(attribute);
  }

  List<String> values(String attribute) {
    return Optional.ofNullable(values.get(attribute))
        .orElseThrow(() -> new IllegalArgumentException("AttrNotFound (" + attribute + ")"));
  }

  /** Where each value of an attribute stands. */
  Map<String, List<Integer>> positions(String attribute) {
    List<String> all = values(attribute);
    return positions.computeIfAbsent(
        attribute,
        any -> IntStream.range(0, all.size()).boxed().collect(Collectors.groupingBy(all::get)));
  }

  /** As with {@code MULTIVALUE} and the separator "¶". */
  Stream<String> members(String value) {
    return Stream.concat(Stream.of(value), Stream.of(value.split("¶")));
  }

  Set<String> structures() {
    return regions.keySet();
  }

  List<Span> regions(String name) {
    return Optional.ofNullable(regions.get(name))
        .orElseThrow(() -> new IllegalArgumentException("CorpInfoNotFound (" + name + ")"));
  }

  /** The regions that lie in others of their name, as with {@code NESTED}. */
  List<Span> nested(String name) {
    return name.equals("s") ? nested : List.of();
  }

  /** The number of the region that a token lies in, or -1. */
  int regionAt(String name, int position) {
    List<Span> all = regions.getOrDefault(name, List.of());
    int found =
        Collections.binarySearch(
            all, new Span(position, position), Comparator.comparingInt(Span::start));
    int number = found >= 0 ? found : -found - 2;
    return number >= 0 && position < all.get(number).end() ? number : -1;
  }
}
