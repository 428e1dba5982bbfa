package org.fcsgateway.server.federation;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.config.Configuration;

/** Notes each resource whose users could reach the records of one that they may not search. */
record OverlapCheck(Configuration configuration, Map<String, Member> members, Catalogue catalogue) {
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

  void run() {
    if (configuration.restrictions().isEmpty()) {
      return;
    }
    Map<List<String>, List<Member>> bySource =
        members.values().stream().collect(Collectors.groupingBy(OverlapCheck::source));
    for (Member member : members.values()) {
      catalogue.resourcesOf(member.name()).stream()
          .collect(
              Collectors.groupingBy(
                  configuration.restrictions()::of, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (restriction, resources) ->
                  check(
                      member,
                      requireNonNull(bySource.get(source(member))),
                      restriction,
                      resources));
    }
  }

  /** Checks those of a backend's resources that have one restriction. */
  private void check(
      Member member, List<Member> alike, Restriction restriction, List<Resource> resources) {
    Predicate<Resource> isStricter =
        resource -> !restriction.implies(configuration.restrictions().of(resource));
    for (Member twin : alike) {
      stricter(twin, isStricter).stream()
          .filter(any -> !twin.equals(member))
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
                                  + member.name()
                                  + "\" and \""
                                  + twin.name()
                                  + "\" have the same texts. Use one backend for both.")));
    }
    List<Resource> stricter = stricter(member, isStricter);
    List<Filter> closed = stricter.stream().map(one -> member.scope(one, catalogue)).toList();
    RestrictedFilter all = new RestrictedFilter(member, catalogue, isStricter);
    for (Resource resource : resources) {
      Filter own = member.scope(resource, catalogue);
      if (all.without(own).isEmpty()) {
        rejectSharing(member, resource, stricter);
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

  private List<Resource> stricter(Member member, Predicate<Resource> isStricter) {
    return catalogue.resourcesOf(member.name()).stream().filter(isStricter).toList();
  }

  private void rejectSharing(Member member, Resource resource, List<Resource> stricter) {
    Filter own = member.scope(resource, catalogue);
    Resource restricted =
        stricter.stream()
            .filter(one -> member.backend().without(own, member.scope(one, catalogue)).isEmpty())
            .findFirst()
            .orElse(stricter.get(0));
    reject(
        resource,
        "shares the backend \""
            + member.name()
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

  private static List<String> source(Member member) {
    Node.Mapping written = (Node.Mapping) member.written();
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
