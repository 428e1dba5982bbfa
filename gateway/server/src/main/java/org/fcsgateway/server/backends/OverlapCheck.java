package org.fcsgateway.server.backends;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.server.access.Authentication;
import org.fcsgateway.server.access.RecordRule;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.config.Configuration;

/** Notes each resource whose users could reach the records of one that they may not search. */
public record OverlapCheck(
    Configuration configuration, Map<String, RunningBackend> backends, Catalogue catalogue) {
  /** Backends that agree in all of these show the same texts. */
  private static final List<String> SOURCE =
      List.of(
          "type",
          "url",
          "table",
          "select",
          "text",
          "corpus",
          "registry",
          "command",
          "template",
          "description",
          "route",
          "context");

  public void run() {
    if (catalogue.restrictions().isEmpty()) {
      return;
    }
    Map<List<String>, List<RunningBackend>> bySource =
        backends.values().stream().collect(Collectors.groupingBy(OverlapCheck::source));
    for (RunningBackend running : backends.values()) {
      catalogue
          .restrictions()
          .rulesOf(running.name())
          .forEach(rule -> check(rule, running, requireNonNull(bySource.get(source(running)))));
      catalogue.resourcesOf(running.name()).stream()
          .collect(
              Collectors.groupingBy(
                  catalogue.restrictions()::of, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (restriction, resources) ->
                  check(
                      running,
                      requireNonNull(bySource.get(source(running))),
                      restriction,
                      resources));
    }
  }

  /** A rule holds for records that are not listed yet, so the gateway has to see and count each. */
  private void check(RecordRule rule, RunningBackend running, List<RunningBackend> alike) {
    if (configuration.authentication().isEmpty()) {
      rule.place().reject("has a restriction, and so " + Authentication.LACKING);
    }
    if (!running.isExact()
        || running.backend().listing().isEmpty()
        || running.settings().section().has(BackendSettings.ROUTE)
        || running.backend().without(Filter.NONE, Filter.NONE).isEmpty()) {
      rule.place()
          .reject(
              "restricts single records, which the backend \""
                  + running.name()
                  + "\" cannot leave out. That takes sql, solr, elasticsearch, xquery, files or oai-pmh, with \"match: exact\" and no route of your own. Restrict the parent instead.");
    }
    alike.stream()
        .filter(
            twin ->
                !twin.equals(running)
                    && !catalogue.resourcesOf(twin.name()).isEmpty()
                    && !running.hasParts())
        .findFirst()
        .ifPresent(
            twin ->
                rule.place()
                    .reject(
                        "restricts records that the backend \""
                            + twin.name()
                            + "\" may show, since it has the same texts. Use one backend for both."));
  }

  /** Checks those of a backend's resources that have one restriction. */
  private void check(
      RunningBackend running,
      List<RunningBackend> alike,
      Restriction restriction,
      List<Resource> resources) {
    Predicate<Resource> isStricter =
        resource -> !restriction.implies(catalogue.restrictions().of(resource));
    for (RunningBackend twin : alike) {
      stricter(twin, isStricter).stream()
          .filter(any -> !twin.equals(running))
          .findFirst()
          .ifPresent(
              restricted ->
                  resources.forEach(
                      resource ->
                          reject(
                              resource,
                              "may show the restricted "
                                  + restricted.pid()
                                  + ", since the backends \""
                                  + running.name()
                                  + "\" and \""
                                  + twin.name()
                                  + "\" have the same texts. Use one backend for both.")));
    }
    List<Resource> stricter = stricter(running, isStricter);
    List<Filter> closed = stricter.stream().map(one -> running.scope(one, catalogue)).toList();
    RestrictedFilter all =
        new RestrictedFilter(running, catalogue, other -> !restriction.implies(other));
    for (Resource resource : resources) {
      Filter own = running.scope(resource, catalogue);
      if (!stricter.isEmpty() && all.without(own).isEmpty()) {
        rejectSharing(running, resource, stricter);
        continue;
      }
      for (int i = 0; i < closed.size(); i++) {
        if (isInside(own, closed.get(i))) {
          reject(
              resource,
              "lies wholly inside the restricted "
                  + stricter.get(i).pid()
                  + ", and would have no hits. Give both the same restriction, or narrow the filter of that one.");
          break;
        }
      }
    }
  }

  private List<Resource> stricter(RunningBackend running, Predicate<Resource> isStricter) {
    return catalogue.resourcesOf(running.name()).stream().filter(isStricter).toList();
  }

  private void rejectSharing(RunningBackend running, Resource resource, List<Resource> stricter) {
    Filter own = running.scope(resource, catalogue);
    Resource restricted =
        stricter.stream()
            .filter(one -> running.backend().without(own, running.scope(one, catalogue)).isEmpty())
            .findFirst()
            .orElse(stricter.get(0));
    reject(
        resource,
        "shares the backend \""
            + running.name()
            + "\" with the restricted "
            + restricted.pid()
            + ", whose records it cannot leave out. Give both the same restriction, or keep the restricted texts in a corpus or collection of their own.");
  }

  private static boolean isInside(Filter own, Filter other) {
    for (Map.Entry<String, List<String>> field : other.values().entrySet()) {
      List<String> values = own.values().get(field.getKey());
      if (values == null || !field.getValue().containsAll(values)) {
        return false;
      }
    }
    return own.clauses().containsAll(other.clauses());
  }

  private void reject(Resource resource, String complaint) {
    requireNonNull(configuration.resourcePlaces().get(resource.pid()))
        .reject(resource.pid() + " " + complaint);
  }

  private static List<String> source(RunningBackend running) {
    Node.Mapping written = (Node.Mapping) running.written();
    return SOURCE.stream()
        .map(key -> written.find(key).map(entry -> text(entry.value())).orElse(""))
        .toList();
  }

  private static String text(Node node) {
    return node instanceof Node.Sequence list
        ? list.items().stream().map(OverlapCheck::text).collect(Collectors.joining(" "))
        : node instanceof Node.Scalar scalar ? scalar.text() : "";
  }
}
