package org.fcsgateway.server.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Division;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.xml.Stylesheet;

/** Reads one entry of {@code backends}, against the keys that its type declares. */
final class BackendReader {
  private static final Map<String, Adapter> ADAPTERS = Adapters.BY_TYPE;

  private BackendReader() {}

  static List<Key<?>> keys(Adapter adapter) {
    Map<String, Key<?>> keys = new LinkedHashMap<>();
    Stream.concat(BackendSettings.KEYS.stream(), adapter.keys().stream())
        .forEach(key -> keys.put(key.name(), key));
    return List.copyOf(keys.values());
  }

  static Optional<Configuration.Declared> read(
      String name,
      Node node,
      Place place,
      Map<Filter, Place> filters,
      List<Division> divisions,
      Path snapshots) {
    return adapter(node, place)
        .flatMap(
            adapter ->
                adapter
                    .complete((Node.Mapping) node, place, snapshots)
                    .flatMap(complete -> Section.read(complete, place, keys(adapter)))
                    .flatMap(section -> settings(name, adapter, section, filters, divisions))
                    .map(settings -> new Configuration.Declared(adapter, settings, node)));
  }

  private static Optional<BackendSettings> settings(
      String name,
      Adapter adapter,
      Section section,
      Map<Filter, Place> filters,
      List<Division> divisions) {
    BackendSettings.Match match =
        section.find(BackendSettings.MATCH).orElse(adapter.defaultMatch());
    return stylesheet(adapter, section)
        .filter(stylesheet -> section.isUsable())
        .map(
            stylesheet ->
                new BackendSettings(name, section, match, stylesheet, filters, divisions));
  }

  /** The adapter that some settings name, if they do. What is wrong is noted when they are read. */
  static Optional<Adapter> typeOf(Node node) {
    return adapter(node, new Place("It", 0, new Problems(Path.of(""))));
  }

  private static Optional<Adapter> adapter(Node node, Place place) {
    Optional<Node.Entry> entry =
        node instanceof Node.Mapping mapping
            ? mapping.find(BackendSettings.TYPE.name())
            : Optional.empty();
    if (entry.isEmpty()) {
      return place.reject(
          "needs \"type\". The types are: " + String.join(", ", ADAPTERS.keySet()) + ".");
    }
    Place typePlace = place.at("\"type\"", entry.get().line());
    return Shapes.TEXT
        .read(entry.get().value(), typePlace)
        .flatMap(
            type ->
                Optional.ofNullable(ADAPTERS.get(type.toLowerCase(Locale.ROOT)))
                    .or(
                        () ->
                            typePlace.reject(
                                "cannot be \""
                                    + type
                                    + "\". "
                                    + Problems.hint(type, ADAPTERS.keySet(), "The types are"))));
  }

  private static Optional<Stylesheet> stylesheet(Adapter adapter, Section section) {
    try {
      return Optional.of(
          section
              .find(BackendSettings.XSLT)
              .map(file -> Stylesheet.of(file, ADAPTERS::containsKey))
              .orElseGet(() -> Stylesheet.builtIn(adapter.type() + ".xsl")));
    } catch (IllegalArgumentException e) {
      return section
          .place(BackendSettings.XSLT)
          .reject("names a stylesheet with errors. Mend them: " + e.getMessage());
    }
  }
}
