package org.fcsgateway.core.markup;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fcsgateway.core.text.Characters;

/** The forms of one word that has an editor's alternatives in it, one for each side. */
final class WordForms {
  private final Map<String, StringBuilder> forms = new LinkedHashMap<>();
  private boolean isOpen;

  /** Takes the letters before the readings, and those by the names of their sides. */
  WordForms(String start, Map<String, String> readings) {
    readings.forEach((side, reading) -> forms.put(side, new StringBuilder(start).append(reading)));
    isOpen = endInWord(readings);
  }

  static boolean isInWord(char c) {
    return Characters.join(c, c) || c == 0xAD;
  }

  static boolean startInWord(Map<String, String> readings) {
    return readings.values().stream()
        .anyMatch(reading -> !reading.isEmpty() && isInWord(reading.charAt(0)));
  }

  private static boolean endInWord(Map<String, String> readings) {
    return readings.values().stream()
        .anyMatch(reading -> !reading.isEmpty() && isInWord(reading.charAt(reading.length() - 1)));
  }

  /** Whether the word can go on. */
  boolean isOpen() {
    return isOpen;
  }

  /** Adds a character to each form, or tells that it is no part of the word. */
  boolean extend(char c) {
    boolean belongs = isOpen && isInWord(c);
    if (belongs) {
      forms.values().forEach(form -> form.append(c));
    }
    return belongs;
  }

  /** Adds further readings, each to the form of its side, or else to the first. */
  void add(Map<String, String> readings) {
    StringBuilder first = forms.values().iterator().next();
    readings.keySet().forEach(side -> forms.putIfAbsent(side, new StringBuilder(first)));
    String usual = readings.values().iterator().next();
    forms.forEach((side, form) -> form.append(readings.getOrDefault(side, usual)));
    isOpen = endInWord(readings);
  }

  @Override
  public String toString() {
    return forms.values().stream()
        .map(StringBuilder::toString)
        .filter(form -> !form.isEmpty())
        .distinct()
        .collect(joining(" "));
  }
}
