package org.fcsgateway.adapters.starts;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a source says that it supports.
 *
 * @param combinations each a field and a modifier with a space between; empty if it names none
 */
record StartsSource(
    String id,
    URI address,
    Soif meta,
    Set<String> fields,
    Set<String> modifiers,
    Set<String> combinations,
    Optional<Summary> summary) {
  static final String BODY = "body-of-text";
  static final String ANY = "any";

  private static final Pattern NAME = Pattern.compile("[-\\w.]+");
  private static final Pattern PAIR = Pattern.compile("\\(([^()]*)\\)");

  static StartsSource of(String id, URI address, Soif meta, Optional<Summary> summary) {
    // Each source must have these, and need not say so.
    Set<String> fields = new HashSet<>(List.of("title", "date-last-modified", ANY, "linkage"));
    fields.addAll(names(meta.text("fieldssupported")));
    Set<String> combinations =
        PAIR.matcher(meta.text("fieldmodifiercombinations"))
            .results()
            .map(pair -> String.join(" ", names(pair.group(1))))
            .collect(Collectors.toSet());
    return new StartsSource(
        id,
        address,
        meta,
        fields,
        Set.copyOf(names(meta.text("modifierssupported"))),
        combinations,
        summary);
  }

  /** The names in a list, in lower case, without that of their attribute set. */
  static List<String> names(String list) {
    return NAME.matcher(list.toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .filter(name -> !name.equals("basic-1"))
        .toList();
  }

  /** The field for a term without an index. */
  String textField() {
    return fields.contains(BODY) ? BODY : ANY;
  }

  boolean allows(String field, String modifier) {
    return modifiers.contains(modifier)
        && (combinations.isEmpty() || combinations.contains(field + " " + modifier));
  }

  /** {@code F} for filter expressions, or {@code R} for ranking expressions. */
  boolean takes(char part) {
    return meta.find("querypartssupported").orElse("RF").toUpperCase(Locale.ROOT).indexOf(part)
        >= 0;
  }

  /**
   * A raw score on a scale from 0 to 1. Where the range is open, the scale still keeps the source's
   * order.
   */
  double scaled(double score) {
    String[] range = meta.text("scorerange").split("\\s+", -1);
    double least = number(range[0]);
    double width = range.length < 2 ? Double.NaN : number(range[1]) - least;
    if (Double.isFinite(width) && width != 0) {
      return (score - least) / width;
    }
    double above = score - (Double.isFinite(least) ? least : 0);
    return above / (1 + Math.abs(above));
  }

  /** Not a number unless the text is a finite one. */
  static double number(String text) {
    return text.matches("[-+]?([0-9]{1,30}\\.?[0-9]{0,30}|\\.[0-9]{1,30})([eE][-+]?[0-9]{1,2})?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }
}
