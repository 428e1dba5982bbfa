package org.fcsgateway.server.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.text.Decoding;

/**
 * Loads a backend's routes. For each start, a centre's own file goes before its type's, and that
 * before the default.
 */
final class RouteFiles {
  private static final String RENDER = "direct:render";
  private static final Set<String> STARTS = Set.of("direct:fetch", "direct:call", RENDER);

  private RouteFiles() {}

  static void load(
      DefaultCamelContext camel,
      String type,
      BackendSettings settings,
      Map<String, Object> parameters)
      throws Exception {
    Map<String, Object> values = new HashMap<>(parameters);
    values.put(
        "stylesheet",
        settings.section().has(BackendSettings.XSLT) ? SaxonComponent.OWN : type + ".xsl");
    Optional<Path> own = settings.section().find(BackendSettings.ROUTE);
    if (own.isPresent()) {
      add(camel, Decoding.file(Files.readAllBytes(own.get())), values);
      if (camel.getRouteDefinitions().isEmpty()) {
        throw new IllegalArgumentException("the file holds no route");
      }
    }
    Set<String> ownStarts = starts(camel);
    Set<String> builtIn = new TreeSet<>(STARTS);
    builtIn.addAll(addBuiltIn(camel, type, values));
    if (!starts(camel).contains(RENDER)) {
      addBuiltIn(camel, "render", values);
    }
    if (!starts(camel).containsAll(STARTS)) {
      addBuiltIn(camel, "http", values);
    }
    if (own.isPresent() && Collections.disjoint(ownStarts, builtIn)) {
      throw new IllegalArgumentException(
          "no route in the file would ever run. Start one from " + String.join(" or ", builtIn));
    }
  }

  private static Set<String> addBuiltIn(
      DefaultCamelContext camel, String name, Map<String, Object> values) throws Exception {
    try (InputStream file = RouteFiles.class.getResourceAsStream("/routes/" + name + ".yaml")) {
      return file == null ? Set.of() : add(camel, new String(file.readAllBytes(), UTF_8), values);
    }
  }

  /**
   * Adds a file's routes, and a route from each template whose start is free. Gives all templates'
   * starts.
   */
  private static Set<String> add(DefaultCamelContext camel, String yaml, Map<String, Object> values)
      throws Exception {
    PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString("route.yaml", yaml));
    Set<String> taken = starts(camel);
    Set<String> offered = new TreeSet<>();
    for (RouteTemplateDefinition template : List.copyOf(camel.getRouteTemplateDefinitions())) {
      String start = start(template.getRoute());
      offered.add(start);
      if (!taken.contains(start)) {
        camel.addRouteFromTemplate(null, template.getId(), values);
      }
      camel.removeRouteTemplateDefinition(template);
    }
    return offered;
  }

  private static Set<String> starts(DefaultCamelContext camel) {
    return camel.getRouteDefinitions().stream().map(RouteFiles::start).collect(Collectors.toSet());
  }

  private static String start(RouteDefinition route) {
    return route.getInput().getEndpointUri().replace("://", ":").replaceFirst("\\?.*", "");
  }
}
