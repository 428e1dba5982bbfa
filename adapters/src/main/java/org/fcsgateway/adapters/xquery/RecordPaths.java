package org.fcsgateway.adapters.xquery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;

/** The configuration's paths, as XQuery. */
record RecordPaths(BackendSettings settings) {
  private static final String HEADER = "teiheader";

  /** An entry in another is one of its own if it has a headword, and else a part of that. */
  private static final String WITH_SUBENTRIES =
      "($selected[*:form or *:orth or not(ancestor::*:entry)] | ($selected/descendant::*[local-name(.) = ('re', 'entry', 'entryFree')][*:form or *:orth])/.)";

  /** A string, a position after a parenthesis, a bracket, or a slash that starts a path. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*\"|'[^']*'|(?<=\\))\\[\\s*([0-9]+|last\\(\\))\\s*]|[\\[\\]]|(?<=^|[(\\[{,|=<>!+]|[\\s)](?:and|or|in|then|else|return|satisfies|union|except|intersect|eq|ne|lt|le|gt|ge)\\s)\\s*/");

  Map<String, String> namespaces() {
    return settings.section().find(XQueryAdapter.NAMESPACES).orElse(Map.of());
  }

  Map<String, String> fields() {
    Map<String, String> fields =
        new LinkedHashMap<>(settings.section().find(XQueryAdapter.FIELDS).orElse(Map.of()));
    // What "lex" names is a path itself, unless it is a field.
    lex().ifPresent(lex -> lex.ownFields().forEach(path -> fields.putIfAbsent(path, path)));
    return fields;
  }

  Optional<LexMapping> lex() {
    return settings.section().find(LexMapping.KEY);
  }

  /** All that {@code text} selects. */
  String selected() {
    return "(" + portable(text(), false) + ")";
  }

  private String text() {
    return settings.section().get(XQueryAdapter.TEXT);
  }

  /**
   * Binds {@code $records}. One that lies in another is part of that, so no passage is found twice.
   * An entry is not.
   */
  String records() {
    return "let $selected := "
        + selected()
        + "\nlet $records := "
        + lex()
            .map(lex -> lex.sources().isEmpty() ? WITH_SUBENTRIES : "$selected")
            .orElse(outermost("$selected"))
        + "\n";
  }

  /** Without the last step eXist-db overlooks children. */
  static String outermost(String variable) {
    return "(" + variable + " except (" + variable + "/descendant::*)/.)";
  }

  /**
   * A predicate for the records that lie in no unseen element. A path may ask for the header by
   * name.
   */
  String visible(XQueryScript script) {
    Set<String> unseen = new TreeSet<>(unseen());
    if (text().toLowerCase(Locale.ROOT).contains(HEADER)) {
      unseen.remove(HEADER);
    }
    return "[not(ancestor::*[lower-case(local-name(.)) = "
        + script.bind(unseen)
        + "])]"
        + settings.section().find(BackendSettings.READING).map(RecordPaths::inReading).orElse("");
  }

  /** The reader is given a record alone, and does not see the alternatives that it stands in. */
  private static String inReading(MarkupRules.Side side) {
    return "[not(ancestor::*:rdg[../*:lem or preceding-sibling::*:rdg] or ancestor::*[parent::*:choice][local-name(.) = %s])]"
        .formatted(
            side == MarkupRules.Side.EDITED
                ? "('sic', 'orig', 'abbr')"
                : "('corr', 'reg', 'expan')");
  }

  /** The local names, in lower case, of the elements whose text does not count. */
  Set<String> unseen() {
    return settings
        .textRules()
        .markup()
        .map(MarkupRules::unseenElements)
        .orElseGet(() -> Format.unseenElements(Set.of()));
  }

  /** An expression that counts from the record in {@code $record}. */
  static String from(String path) {
    return "($record ! (" + portable(path, true) + "))";
  }

  /** The values of a field of {@code $record}. */
  String values(String field) {
    return "("
        + from(Objects.requireNonNull(fields().get(field)))
        + " ! normalize-space(string(.)))[. != '']";
  }

  boolean isView(String field) {
    return settings.section().find(BackendSettings.VIEWS).orElse(List.of()).stream()
        .anyMatch(view -> view.source().equals(new View.Field(field)));
  }

  /** A field's values, but as markup where a data view shows the field. */
  String delivered(String field) {
    boolean isText =
        settings.section().find(BackendSettings.VIEWS).orElse(List.of()).stream()
            .anyMatch(view -> view.isPlainText() && view.source().equals(new View.Field(field)));
    return isView(field) && !isText
        ? from(Objects.requireNonNull(fields().get(field)))
            + " ! (if (. instance of element()) then serialize(., map {'indent': false()}) else string(.))"
        : values(field);
  }

  /** Whether {@code $record} passes one of some filters. */
  String scope(List<Filter> filters, XQueryScript script) {
    List<String> ways = new ArrayList<>();
    for (Filter filter : filters) {
      List<String> tests = new ArrayList<>(List.of("true()"));
      filter
          .values()
          .forEach((field, allowed) -> tests.add(script.isAnyOf(values(field), allowed)));
      filter.clauses().forEach(clause -> tests.add(from("boolean((" + clause + "))")));
      filter.excluded().forEach(other -> tests.add("not(" + scope(List.of(other), script) + ")"));
      ways.add("(" + String.join(" and ", tests) + ")");
    }
    return "(" + String.join(" or ", ways) + ")";
  }

  /**
   * Avoids two forms that eXist-db gets wrong where a node is the context. It takes a leading slash
   * for all of the collection, and finds {@code (path)[1]} only among the node's descendants.
   *
   * @param isRelative false if the context is the collection, outside of predicates
   */
  private static String portable(String path, boolean isRelative) {
    int[] depth = {isRelative ? 1 : 0};
    return TOKEN
        .matcher(path)
        .replaceAll(
            found -> {
              String token = found.group();
              if (found.group(1) != null) {
                return "[position() = $1]";
              }
              depth[0] += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
              return depth[0] > 0 && token.endsWith("/")
                  ? " root(.)/"
                  : Matcher.quoteReplacement(token);
            });
  }
}
