package org.fcsgateway.server.config;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** The {@code registry} setting. */
public final class RegistrySettings {
  private static final Shape<URI> ADDRESS =
      Shapes.HTTP_URL.then(
          (url, place) ->
              url.getRawAuthority().contains("@")
                  ? place.reject(
                      "has a user in its address, but a registry takes no login. Remove it.")
                  : Optional.of(url));

  /** Checked here, and read again as a setting of each endpoint. */
  private static final Shape<Node> WRITTEN_DURATION =
      new Shape<>(
          Shapes.DURATION.schema(),
          (node, place) -> Shapes.DURATION.read(node, place).map(valid -> node));

  private static final Key<URI> URL = Key.required("url", ADDRESS, "The registry's base address.");
  private static final Key<List<String>> CENTRES =
      Key.optional(
          "centres",
          Shapes.listOf(Shapes.TEXT),
          "The centres to take, by name or shorthand. Default: all.");
  private static final Key<List<String>> CONSORTIA =
      Key.optional(
          "consortia",
          Shapes.listOf(Shapes.TEXT),
          "The consortia whose centres to take. Default: all.");
  private static final Key<Boolean> ALLOW_PRIVATE =
      Key.withDefault(
          "allow-private",
          Shapes.FLAG,
          "false",
          "Whether endpoints on loopback, link-local and private addresses are taken too.");
  private static final Key<List<String>> ALLOW_REDIRECTS =
      Key.optional(
          "allow-redirects",
          Shapes.listOf(Shapes.HOST),
          "Other hosts that endpoints may redirect to.");
  private static final Key<Duration> EVERY =
      Key.withDefault("every", Shapes.DURATION, "12h", "How often the list is renewed.");
  private static final Key<Node> TIMEOUT =
      Key.withDefault(
          "timeout",
          WRITTEN_DURATION,
          requireNonNull(BackendSettings.TIMEOUT.fallback()),
          "How long one search of an endpoint may take.");

  private static final Shape<RegistrySettings> LONG_FORM =
      Shapes.section(
              List.of(URL, CENTRES, CONSORTIA, ALLOW_PRIVATE, ALLOW_REDIRECTS, EVERY, TIMEOUT))
          .map(RegistrySettings::new);
  private static final Shape<RegistrySettings> SHORT_FORM =
      new Shape<>(
          ADDRESS.schema(),
          (node, place) ->
              ADDRESS
                  .read(node, place)
                  .flatMap(
                      valid ->
                          LONG_FORM.read(
                              new Node.Mapping(
                                  node.line(),
                                  List.of(new Node.Entry(node.line(), URL.name(), node))),
                              place)));

  static final Key<RegistrySettings> KEY =
      Key.optional(
          "registry",
          SHORT_FORM.orMapping(LONG_FORM),
          "A CLARIN Centre Registry, each of whose endpoints becomes a backend.");

  private final Section section;

  private RegistrySettings(Section section) {
    this.section = section;
  }

  public URI url() {
    return section.get(URL);
  }

  public List<String> centres() {
    return section.find(CENTRES).orElse(List.of());
  }

  public List<String> consortia() {
    return section.find(CONSORTIA).orElse(List.of());
  }

  public boolean allowsPrivate() {
    return section.get(ALLOW_PRIVATE);
  }

  public Duration every() {
    return section.get(EVERY);
  }

  /** A place of its own for what is wrong with one endpoint, since that is no fault of the file. */
  public Place placeOf(String backend) {
    return new Place("backend \"" + backend + "\"", 0, new Problems(Path.of(KEY.name())));
  }

  /**
   * The backend for an endpoint. It is built from nodes, so no text of the registry is ever parsed
   * as YAML.
   */
  public Optional<Configuration.Declared> backend(
      String name, URI address, Map<String, String> headers, Place place) {
    Map<String, Node> settings =
        new LinkedHashMap<>(
            scalars(
                Map.of(
                    "type",
                    "fcs",
                    "url",
                    address.toString(),
                    "public-only",
                    String.valueOf(!allowsPrivate()))));
    settings.put(BackendSettings.TIMEOUT.name(), section.get(TIMEOUT));
    section
        .find(ALLOW_REDIRECTS)
        .ifPresent(
            hosts ->
                settings.put(
                    ALLOW_REDIRECTS.name(),
                    new Node.Sequence(
                        0, hosts.stream().<Node>map(host -> new Node.Scalar(0, host)).toList())));
    settings.put("headers", mapping(scalars(headers)));
    return BackendReader.read(
        name, mapping(settings), place, Map.of(), List.of(), place.problems().folder());
  }

  private static Map<String, Node> scalars(Map<String, String> texts) {
    return texts.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, text -> new Node.Scalar(0, text.getValue())));
  }

  private static Node mapping(Map<String, Node> values) {
    return new Node.Mapping(
        0,
        values.entrySet().stream()
            .map(value -> new Node.Entry(0, value.getKey(), value.getValue()))
            .toList());
  }
}
