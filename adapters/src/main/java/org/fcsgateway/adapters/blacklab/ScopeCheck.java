package org.fcsgateway.adapters.blacklab;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;

/**
 * Tells which of the documents that BlackLab has let pass are in a scope. Their metadata settle the
 * filters' values, but only BlackLab can run their clauses, so it is asked where those decide.
 */
record ScopeCheck(BlackLabServer server, IndexInfo index, List<Filter> scope, Deadline deadline) {
  /** Lucene limits the clauses of a query. */
  private static final int MOST_NAMED = 200;

  /** Takes an answer's {@code docInfos}, and gives some of its keys. */
  Set<String> passing(JsonNode documents) {
    DocumentFilter filter = new DocumentFilter(index, scope);
    Set<String> passing = new HashSet<>();
    Map<List<Filter>, List<String>> doubtful = new HashMap<>();
    for (Map.Entry<String, JsonNode> document : documents.properties()) {
      Function<String, List<String>> fields = field -> values(document.getValue(), field);
      List<Filter> met = filter.withValuesOf(fields);
      if (filter.leavesInDoubt(fields)) {
        doubtful.computeIfAbsent(met, absent -> new ArrayList<>()).add(document.getKey());
      } else if (scope.isEmpty() || !met.isEmpty()) {
        passing.add(document.getKey());
      }
    }
    doubtful.forEach(
        (met, pids) -> {
          for (int at = 0; at < pids.size(); at += MOST_NAMED) {
            List<String> some = pids.subList(at, Math.min(pids.size(), at + MOST_NAMED));
            Set<String> found = find(narrowed(met, some, documents));
            some.stream().filter(found::contains).forEach(passing::add);
          }
        });
    return passing;
  }

  /** Naming the documents keeps the list short, but only serves if BlackLab finds each so. */
  private List<Filter> narrowed(List<Filter> filters, List<String> pids, JsonNode documents) {
    String field = index.pidField().isEmpty() ? IndexInfo.FILE_FIELD : index.pidField();
    List<String> names =
        pids.stream()
            .flatMap(pid -> values(documents.path(pid), field).stream())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      return filters;
    }
    Filter named = new Filter(Map.of(field, names), List.of());
    if (!find(List.of(named)).containsAll(pids)) {
      return filters;
    }
    String either = new DocumentFilter(index, filters).write();
    return List.of(new Filter(named.values(), List.of(either)));
  }

  private Set<String> find(List<Filter> filters) {
    return server.documents(index.name(), new DocumentFilter(index, filters).write(), deadline);
  }

  /** A document's values of one field of its metadata. */
  static List<String> values(JsonNode document, String field) {
    return document
        .path(field)
        .valueStream()
        .map(JsonNode::asText)
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
