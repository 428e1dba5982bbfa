package org.fcsgateway.server.federation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.server.access.Restrictions;
import org.fcsgateway.server.config.Configuration;

/** Keeps the records of a resource that a caller may not search out of those that they may. */
final class Separation {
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

  private Separation() {}

  /** The part of a backend that a resource stands for, without all that is closed. */
  static Filter scope(Member member, Resource resource, Inquiry.Scope scope) {
    Catalogue catalogue = scope.catalogue();
    Filter filter = scope(member, resource, catalogue);
    for (String pid : new TreeSet<>(scope.access().closed())) {
      Resource closed = catalogue.find(pid).orElseThrow();
      if (member.name().equals(closed.backend())) {
        filter =
            without(member, filter, scope(member, closed, catalogue))
                .orElseThrow(
                    () ->
                        Code.NOT_AUTHORISED.refusal(
                            null, "It cannot be searched apart from a restricted resource."));
      }
    }
    return filter;
  }

  private static Filter scope(Member member, Resource resource, Catalogue catalogue) {
    return member.backend().scope(catalogue.lineage(resource).toList());
  }

  /** A centre's own route may not know that a filter can leave records out. */
  private static Optional<Filter> without(Member member, Filter scope, Filter restricted) {
    return member.settings().section().has(BackendSettings.ROUTE)
        ? Optional.empty()
        : member.backend().without(scope, restricted);
  }

  /** Notes each resource whose users could reach the records of one that they may not search. */
  static void check(Configuration configuration, Map<String, Member> members, Catalogue catalogue) {
    Restrictions restrictions = configuration.restrictions();
    List<Resource> all =
        configuration.resources().stream()
            .flatMap(Resource::tree)
            .filter(resource -> members.containsKey(resource.backend()))
            .toList();
    for (Resource restricted :
        all.stream().filter(resource -> !restrictions.of(resource).isNone()).toList()) {
      for (Resource other : all) {
        if (!restrictions.of(other).implies(restrictions.of(restricted))) {
          complaint(other, restricted, members, catalogue)
              .ifPresent(
                  complaint ->
                      requireNonNull(configuration.resourcePlaces().get(other.pid()))
                          .reject(other.pid() + " " + complaint));
        }
      }
    }
  }

  private static Optional<String> complaint(
      Resource other, Resource restricted, Map<String, Member> members, Catalogue catalogue) {
    Member member = requireNonNull(members.get(other.backend()));
    Member keeper = requireNonNull(members.get(restricted.backend()));
    if (!member.equals(keeper)) {
      return source(member).equals(source(keeper))
          ? Optional.of(
              "may show the restricted "
                  + restricted.pid()
                  + ", since the backends \""
                  + member.name()
                  + "\" and \""
                  + keeper.name()
                  + "\" have the same texts. Use one backend for both.")
          : Optional.empty();
    }
    Filter own = scope(member, other, catalogue);
    Filter closed = scope(member, restricted, catalogue);
    if (without(member, own, closed).isEmpty()) {
      return Optional.of(
          "shares the backend \""
              + member.name()
              + "\" with the restricted "
              + restricted.pid()
              + ", whose records it cannot leave out. Give both the same restriction, or keep the restricted texts in a corpus or collection of their own.");
    }
    return own.and(closed).values().equals(own.values())
            && own.clauses().containsAll(closed.clauses())
        ? Optional.of(
            "lies wholly inside the restricted "
                + restricted.pid()
                + ", and would have no hits. Give both the same restriction, or narrow the filter of that one.")
        : Optional.empty();
  }

  private static List<String> source(Member member) {
    Node.Mapping written = (Node.Mapping) member.written();
    return SOURCE.stream()
        .map(key -> written.find(key).map(entry -> text(entry.value())).orElse(""))
        .toList();
  }

  private static String text(Node node) {
    return node instanceof Node.Sequence list
        ? list.items().stream().map(Separation::text).collect(Collectors.joining(" "))
        : node instanceof Node.Scalar scalar ? scalar.text() : "";
  }
}
