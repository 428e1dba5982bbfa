package org.fcsgateway.adapters.xquery;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gathers what one query declares. Whatever comes from a user is bound to an external variable. */
final class XQueryScript {
  static final String TEI = "http://www.tei-c.org/ns/1.0";

  /** More values than this are sent as the lines of one string. */
  private static final int FEW = 16;

  private final Map<String, String> namespaces = new LinkedHashMap<>(Map.of("tei", TEI));
  private final Map<String, String> namesByValue = new LinkedHashMap<>();

  /** The empty prefix stands for the namespace of elements that have none in a path. */
  XQueryScript(Map<String, String> prefixes) {
    namespaces.putAll(prefixes);
  }

  /** Gives the variable that stands for a string. */
  String bind(String value) {
    // eXist-db takes an empty value for none.
    return value.isEmpty()
        ? "''"
        : "$" + namesByValue.computeIfAbsent(value, absent -> "v" + namesByValue.size());
  }

  /** A sequence of bound strings. */
  String bind(Collection<String> values) {
    return values.stream().map(this::bind).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Whether one of some strings, which have no line breaks, is among some values. */
  String isAnyOf(String strings, List<String> values) {
    if (values.size() <= FEW) {
      return strings + " = " + bind(values);
    }
    String lines =
        values.stream().filter(value -> !value.contains("\n")).collect(Collectors.joining("\n"));
    return "exists(%s[contains(concat('&#10;', %s, '&#10;'), concat('&#10;', ., '&#10;'))])"
        .formatted(strings, bind(lines));
  }

  /** The values by their variables' names. */
  Map<String, String> variables() {
    Map<String, String> variables = new LinkedHashMap<>();
    namesByValue.forEach((value, name) -> variables.put(name, value));
    return variables;
  }

  /** The declarations of the namespaces and variables. */
  String prologue() {
    StringBuilder prologue = new StringBuilder();
    namespaces.forEach(
        (prefix, uri) ->
            prologue
                .append(
                    prefix.isEmpty()
                        ? "declare default element namespace "
                        : "declare namespace " + prefix + " = ")
                .append('"')
                .append(uri.replace("&", "&amp;").replace("\"", "&quot;"))
                .append("\";\n"));
    namesByValue
        .values()
        .forEach(name -> prologue.append("declare variable $").append(name).append(" external;\n"));

    return prologue.toString();
  }
}
