package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A searchable collection, as the Endpoint Description lists it.
 *
 * @param backend null for a resource that only groups others
 * @param filter its own, joined with those of its ancestors
 */
public record Resource(
    String pid, About about, @Nullable String backend, Filter filter, List<Resource> children) {
  /** What people are told about a resource. Each text is given by language, English among them. */
  public record About(
      Map<String, String> titles,
      Map<String, String> descriptions,
      Map<String, String> institutions,
      @Nullable String landingPage,
      List<String> languages,
      List<Example> examples) {}

  /** A query worth trying. Its type is SRU's {@code queryType}. */
  public record Example(String type, String query, Map<String, String> descriptions) {}

  /** This resource and all below it, parents first. */
  public Stream<Resource> tree() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Resource::tree));
  }

  /** This resource with another filter. */
  public Resource within(Filter scope) {
    return new Resource(pid, about, backend, scope, children);
  }

  /** One spelling for all forms of a PID. */
  public static String identity(String pid) {
    for (String resolver : List.of("hdl:", "http://hdl.handle.net/", "https://hdl.handle.net/")) {
      if (pid.regionMatches(true, 0, resolver, 0, resolver.length())) {
        return "hdl:" + pid.substring(resolver.length());
      }
    }
    return pid;
  }
}
