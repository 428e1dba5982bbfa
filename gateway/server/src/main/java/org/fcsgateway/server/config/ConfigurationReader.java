package org.fcsgateway.server.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Snapshots;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.settings.YamlFile;
import org.fcsgateway.server.access.Authentication;

/** Reads as much of a configuration as can be read, so that one run shows all its problems. */
public final class ConfigurationReader {
  private record Entry(Node node, Place place) {}

  private static final Key<Section> ENDPOINT =
      Key.optional("endpoint", Shapes.section(Endpoint.KEYS), "The endpoint's name and address.");
  private static final Key<Map<String, Entry>> BACKENDS =
      Key.optional(
          "backends",
          Shapes.mapOf(
              new Shape<Entry>(
                  Map.of("$ref", "#/definitions/backend"),
                  (node, place) -> Optional.of(new Entry(node, place)))),
          "The search systems, each under a name of your choice.");
  static final List<Key<?>> KEYS =
      List.of(
          ENDPOINT,
          Caching.KEY,
          RegistrySettings.KEY,
          Authentication.KEY,
          BACKENDS,
          ResourceReader.RESOURCES);

  /** A file needs at least one of these. */
  static final List<Key<?>> SOURCES = List.of(BACKENDS, RegistrySettings.KEY);

  private ConfigurationReader() {}

  /** The result is whole only if no problem was noted. */
  public static Optional<Configuration> read(
      Path file, Map<String, String> environment, Problems problems) {
    return YamlFile.read(file, environment, problems)
        .flatMap(node -> Section.read(node, new Place("the file", node.line(), problems), KEYS))
        .map(top -> configuration(top, Snapshots.defaultFolder(problems, environment)));
  }

  private static Configuration configuration(Section top, Path snapshots) {
    Map<String, Entry> entries = top.find(BACKENDS).orElse(Map.of());
    ResourceReader reader =
        new ResourceReader(
            entries.keySet(),
            name ->
                Optional.ofNullable(entries.get(name))
                    .flatMap(entry -> BackendReader.typeOf(entry.node())),
            top.has(Authentication.KEY));
    List<Resource> resources = reader.read(top);

    List<Configuration.Declared> backends = new ArrayList<>();
    entries.forEach(
        (name, entry) ->
            BackendReader.read(
                    name,
                    entry.node(),
                    entry.place().at("backend \"" + name + "\"", entry.place().line()),
                    reader.filters(name),
                    reader.divisions(name),
                    snapshots)
                .ifPresent(backends::add));
    if (SOURCES.stream().noneMatch(top::has)) {
      top.place()
          .reject("needs \"backends\". " + BACKENDS.description() + " Or give \"registry\".");
    }
    if (!top.has(ResourceReader.RESOURCES)
        && top.has(BACKENDS)
        && ((entries.isEmpty() && !top.has(RegistrySettings.KEY))
            || backends.stream().anyMatch(backend -> !backend.importsResources()))) {
      top.place()
          .reject(
              "needs \"resources\": a list of collections, each with pid, title, languages and backend.");
    }
    Section endpoint =
        top.find(ENDPOINT)
            .or(() -> Section.read(new Node.Mapping(0, List.of()), top.place(), Endpoint.KEYS))
            .orElseThrow();
    return new Configuration(
        Endpoint.of(endpoint),
        top.find(Caching.KEY).orElse(Caching.OFF),
        backends,
        resources,
        top.find(RegistrySettings.KEY),
        top.find(Authentication.KEY),
        reader.restrictions(),
        reader.divided(),
        reader.places(),
        reader.sizes(),
        reader.unexported());
  }
}
