package org.fcsgateway.server.derived;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fcsgateway.core.text.Characters;

/**
 * What is wrong with the data that one resource's children come from: each kind once, with
 * examples.
 */
final class Findings {
  private static final int MOST_NAMED = 10;
  private static final int LONGEST = 80;

  private final Map<String, Set<String>> valuesByKind = new TreeMap<>();

  /** Takes a sentence without its end, and the value that it is about. */
  void add(String kind, String value) {
    valuesByKind.computeIfAbsent(kind, absent -> new TreeSet<>()).add(value);
  }

  List<String> lines() {
    return valuesByKind.entrySet().stream()
        .map(
            kind ->
                kind.getKey()
                    + ": "
                    + kind.getValue().stream()
                        .limit(MOST_NAMED)
                        .map(Findings::quoted)
                        .collect(joining(", "))
                    + (kind.getValue().size() > MOST_NAMED
                        ? " and " + (kind.getValue().size() - MOST_NAMED) + " more."
                        : "."))
        .toList();
  }

  private static String quoted(String value) {
    return "\"" + Characters.shortened(value.replaceAll("\\p{Cc}", " "), LONGEST) + "\"";
  }
}
