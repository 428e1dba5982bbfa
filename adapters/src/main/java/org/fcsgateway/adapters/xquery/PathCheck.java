package org.fcsgateway.adapters.xquery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;

/** Holds the settings against each other, and their paths against the server. */
record PathCheck(RecordPaths paths, RestDatabase database, Deadline deadline) {
  static final String NO_DOCUMENTS =
      "the collection does not exist, or has no document that the user may read";

  /** How many records a field's path is tried on. */
  private static final int SAMPLE = 200;

  /**
   * The code of an error in a query, and its message. What stands before may be a path on the
   * server.
   */
  private static final Pattern QUERY_ERROR =
      Pattern.compile("\\b((?:XP|XQ|FO)[A-Z]{2}[0-9]{4})]? *([^\\n<]{0,200})");

  /** Notes what is wrong whatever the server has, and tells whether nothing is. */
  static boolean isConsistent(BackendSettings settings) {
    Section section = settings.section();
    RecordPaths paths = new RecordPaths(settings);
    List<Map.Entry<Place, String>> complaints = new ArrayList<>();
    settings
        .fields()
        .forEach(
            (field, place) -> {
              if (!paths.fields().containsKey(field)) {
                complaints.add(
                    Map.entry(
                        place,
                        "names the field \""
                            + field
                            + "\", which has no path under \"fields\". "
                            + Problems.hint(field, paths.fields().keySet(), "The fields are")));
              }
            });
    for (String prefix : paths.namespaces().keySet()) {
      if (!prefix.matches("(?!xml)[\\p{L}_][-\\p{L}\\w.]*")) {
        complaints.add(
            Map.entry(
                section.place(XQueryAdapter.NAMESPACES),
                "cannot have the prefix \""
                    + prefix
                    + "\". Use letters, without a colon, and not xml."));
      }
    }
    if (section.find(BackendSettings.FORMAT).orElse(Format.XML) != Format.XML) {
      complaints.add(
          Map.entry(
              section.place(BackendSettings.FORMAT),
              "can only be xml here, since records are elements."));
    }
    if (settings.hasSnapshot()
        && section.find(BackendSettings.VIEWS).orElse(List.of()).stream()
            .anyMatch(view -> view.source() instanceof View.Native)) {
      complaints.add(
          Map.entry(
              section.place(BackendSettings.VIEWS),
              "needs a field for the native view, since a snapshot keeps only fields. Write \"native: {from: source}\", and \"source: .\" under \"fields\"."));
    }
    if (section.has(BackendSettings.CONTEXT) && paths.fields().containsValue(".")) {
      complaints.add(
          Map.entry(
              section.place(BackendSettings.CONTEXT),
              "cannot hold beside a field with the path \".\", which may show the whole text. Remove one of them."));
    }
    if (section.has(LexMapping.KEY) && section.has(BackendSettings.SKIP)) {
      complaints.add(
          Map.entry(
              section.place(BackendSettings.SKIP),
              "cannot hold on a dictionary, whose fields are read whole. Remove the line, or write \"lex: false\"."));
    }
    complaints.forEach(complaint -> complaint.getKey().reject(complaint.getValue()));
    return complaints.isEmpty();
  }

  void verify() {
    List<String> namespaces =
        database.strings(
            new XQueryScript(Map.of()), "distinct-values(/* ! namespace-uri(.))", deadline);
    if (namespaces.isEmpty()) {
      throw new BackendFailure(NO_DOCUMENTS);
    }
    Section section = paths.settings().section();
    if (!selectsRecords(section.place(XQueryAdapter.TEXT), namespaces)) {
      return;
    }
    Place fields = section.place(XQueryAdapter.FIELDS);
    Map<String, Place> tried = new LinkedHashMap<>();
    paths
        .fields()
        .forEach(
            (field, path) ->
                tried.put(path, fields.at("the field \"" + field + "\"", fields.line())));
    paths
        .settings()
        .filters()
        .forEach(
            (filter, place) ->
                filter.clauses().forEach(clause -> tried.put("self::*[" + clause + "]", place)));
    tried.forEach(
        (path, place) -> {
          if (!holds(findsAny(path), place).orElse(true)) {
            lackedNamespace(findsAny(path), namespaces).ifPresent(place::reject);
          }
        });
    if (paths.settings().match() == BackendSettings.Match.BACKEND
        && database.dialect(deadline) == ServerDialect.EXIST) {
      XQueryScript script = new XQueryScript(paths.namespaces());
      String body =
          paths.records()
              + "let $seen := $records"
              + paths.visible(script)
              + " return distinct-values("
              + FullTextQuery.unindexed("$seen")
              + " ! local-name(.))";
      List<String> names = database.strings(script, body, deadline);
      if (!names.isEmpty()) {
        section
            .place(BackendSettings.MATCH)
            .reject(
                "cannot be \"backend\": eXist-db has no Lucene index on some records, which are called "
                    + String.join(", ", names)
                    + ". Add them to collection.xconf and reindex, or remove the line.");
      }
    }
  }

  private boolean selectsRecords(Place place, List<String> namespaces) {
    String any = "exists(" + paths.selected() + ")";
    Optional<Boolean> selects = holds(any, place);
    if (selects.isEmpty()) {
      return false;
    }
    XQueryScript script = new XQueryScript(paths.namespaces());
    if (!selects.get()) {
      place.reject(
          lackedNamespace(any, namespaces)
              .orElse(
                  "selects nothing. The documents' namespaces are: "
                      + namespaces.stream()
                          .map(uri -> uri.isEmpty() ? "none" : uri)
                          .collect(Collectors.joining(", "))
                      + "."));
    } else if (!holds(
            "every $item in " + paths.selected() + " satisfies $item instance of element()", place)
        .orElse(false)) {
      place.reject("must select elements, and not their text or attributes.");
    } else if (!database
        .strings(
            script,
            paths.records() + "return exists($records" + paths.visible(script) + ")",
            deadline)
        .contains("true")) {
      place.reject("selects only what lies in a teiHeader, or in an element of \"skip\".");
    } else {
      return true;
    }
    return false;
  }

  /** Whether a path gives a value for any of the first records. */
  private String findsAny(String path) {
    return "some $record in subsequence(%s, 1, %s) satisfies (some $item in %s satisfies string($item) != '')"
        .formatted(paths.selected(), SAMPLE, RecordPaths.from(path));
  }

  /** Empty if the server finds an error in the expression, which is then noted. */
  private Optional<Boolean> holds(String expression, Place place) {
    HttpAnswer answer =
        database.post(
            new XQueryScript(paths.namespaces()), RestDatabase.listing(expression), deadline);
    Matcher error = QUERY_ERROR.matcher(answer.text());
    if (!answer.isSuccess() && error.find()) {
      return place.reject(
          "is refused by "
              + database.dialect(deadline).product()
              + ": "
              + error.group(1)
              + " "
              + error.group(2).replaceFirst("\\s*\\[at line.*", ""));
    }
    return Optional.of(RestDatabase.strings(answer).contains("true"));
  }

  /**
   * The complaint about a test that would hold if names without a prefix were in the documents'
   * namespace.
   */
  private Optional<String> lackedNamespace(String test, List<String> namespaces) {
    for (String uri : namespaces.stream().filter(uri -> !uri.isEmpty()).limit(10).toList()) {
      Map<String, String> prefixes = new LinkedHashMap<>(paths.namespaces());
      prefixes.put("", uri);
      if (database.strings(new XQueryScript(prefixes), test, deadline).contains("true")) {
        return Optional.of(
            "finds nothing, because its elements are in the namespace "
                + uri
                + ". "
                + (uri.equals(XQueryScript.TEI)
                    ? "Write tei: before each name, as in //tei:p."
                    : "Give that a prefix under \"namespaces\", and write it before each name."));
      }
    }
    return Optional.empty();
  }

  List<String> advice() {
    List<String> advice = new ArrayList<>();
    XQueryScript script = new XQueryScript(paths.namespaces());
    paths
        .fields()
        .forEach(
            (field, path) -> {
              if (!database.strings(script, findsAny(path), deadline).contains("true")) {
                advice.add(
                    "The field \""
                        + field
                        + "\" has no value in the first "
                        + SAMPLE
                        + " records. Its path counts from the record.");
              }
            });
    String nested = paths.records() + "return count($selected) > count($records)";
    if (!paths.fields().isEmpty() && database.strings(script, nested, deadline).contains("true")) {
      advice.add(
          "Some elements that \"text\" selects lie in others. They are searched as part of the outermost one, and have its fields.");
    }
    return advice;
  }
}
