package org.fcsgateway.adapters.searchapi.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.settings.YamlFile;
import org.jspecify.annotations.Nullable;

/**
 * A file of the same keys as a backend's. Its {@code {site}} is the backend's {@code url}, and the
 * names under its {@code parameters} are replaced too. What the backend sets goes before it.
 */
public record SitePreset(String name, Node.Mapping keys) {
  /** Those in the folder {@code presets}, in the order in which {@code init} tries them. */
  public static final List<String> BUILT_IN =
      List.of(
          "mediawiki", "dspace", "dataverse", "inveniordm", "omeka-s", "wordpress", "datasette");

  /** The key that tells {@code init} how to find such a site. */
  public static final String RECOGNISE = "recognise";

  /** The mappings to which a backend adds its own entries. */
  private static final Set<String> JOINED = Set.of("fields", "headers", "indexes");

  /** The keys that only hold with {@code match: exact}. */
  private static final Set<String> FOR_EXACT = Set.of("format", "fold", "skip", "snapshot");

  public static SitePreset builtIn(String name) {
    try (InputStream file =
        requireNonNull(SitePreset.class.getResourceAsStream("/presets/" + name + ".yaml"))) {
      Problems problems = new Problems(Path.of(name));
      return new SitePreset(
          name,
          (Node.Mapping)
              YamlFile.parse(new String(file.readAllBytes(), UTF_8), Map.of(), problems)
                  .orElseThrow());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A backend's settings with those of its preset. Empty if that is wrong, which is then noted. */
  public static Optional<Node.Mapping> applyTo(Node.Mapping written, Place backend) {
    Optional<Node.Entry> entry = written.find(ApiKeys.PRESET.name());
    if (entry.isEmpty()) {
      return Optional.of(written);
    }
    Place place = backend.at("\"preset\"", entry.get().line());
    return Shapes.TEXT
        .read(entry.get().value(), place)
        .flatMap(name -> named(name, entry.get().value(), place))
        .flatMap(preset -> preset.merge(written, place));
  }

  /** Differs when a backend's preset says something else. */
  public static String fingerprint(Section backend) {
    Place place = backend.place(ApiKeys.PRESET);
    return backend
        .find(ApiKeys.PRESET)
        .flatMap(name -> named(name, new Node.Scalar(0, name), place))
        .map(preset -> new Filling(Map.of(), "", 0).of(preset.keys()).toString())
        .orElse("");
  }

  private static Optional<SitePreset> named(String name, Node node, Place place) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (BUILT_IN.contains(lower)) {
      return Optional.of(builtIn(lower));
    }
    if (!name.contains(".") && !name.contains("/")) {
      return place.reject(
          "cannot be \""
              + name
              + "\". "
              + Problems.hint(name, BUILT_IN, "It is a file of your own, or one of"));
    }
    return Shapes.FILE
        .read(node, place)
        .flatMap(
            file -> {
              Problems own = new Problems(file);
              Optional<Node> keys = YamlFile.read(file, Map.of(), own);
              return own.isEmpty() && keys.orElse(null) instanceof Node.Mapping mapping
                  ? Optional.of(new SitePreset(name, mapping))
                  : place.reject(
                      "must name a file of settings, without variables. "
                          + String.join(" ", own.lines()));
            });
  }

  public Optional<Node.Mapping> merge(Node.Mapping written, Place place) {
    Optional<String> site = scalar(written, ApiKeys.URL.name()).map(String::strip);
    if (site.filter(url -> RequestTemplate.root(url).isPresent() && !url.contains("{query}"))
        .isEmpty()) {
      return place.reject(
          "needs \"url\" beside it: the site's address, such as https://example.org.");
    }
    String[] parts = site.get().replaceFirst("#.*", "").split("\\?", 2);
    return parameters(written, place)
        .map(
            values -> {
              values.put("site", parts[0].replaceFirst("/+$", ""));
              Filling filling =
                  new Filling(values, parts.length == 2 ? parts[1] : "", place.line());
              Map<String, Node.Entry> entries = new LinkedHashMap<>();
              forMatch(written).forEach(entry -> entries.put(entry.name(), filling.of(entry)));
              written.entries().stream()
                  .filter(
                      entry ->
                          !entry.name().equals(ApiKeys.URL.name())
                              || !entries.containsKey(entry.name()))
                  .forEach(entry -> entries.merge(entry.name(), entry, SitePreset::joined));
              return new Node.Mapping(written.line(), List.copyOf(entries.values()));
            });
  }

  /** Where the backend decides what is a hit, markup is only taken out of what is shown. */
  private Stream<Node.Entry> forMatch(Node.Mapping written) {
    boolean trusts =
        scalar(written, BackendSettings.MATCH.name())
            .filter("backend"::equalsIgnoreCase)
            .isPresent();
    return keys.entries().stream()
        .filter(
            entry ->
                !entry.name().equals(RECOGNISE) && !entry.name().equals(ApiKeys.PARAMETERS.name()))
        .map(
            entry ->
                trusts && entry.name().equals("format")
                    ? new Node.Entry(entry.line(), ApiKeys.TEXT_FORMAT.name(), entry.value())
                    : entry)
        .filter(entry -> !trusts || !FOR_EXACT.contains(entry.name()));
  }

  private static Node.Entry joined(Node.Entry preset, Node.Entry own) {
    if (!JOINED.contains(own.name())
        || !(preset.value() instanceof Node.Mapping given)
        || !(own.value() instanceof Node.Mapping added)) {
      return own;
    }
    return new Node.Entry(
        own.line(),
        own.name(),
        new Node.Mapping(
            added.line(),
            Stream.concat(
                    given.entries().stream().filter(entry -> added.find(entry.name()).isEmpty()),
                    added.entries().stream())
                .toList()));
  }

  /** The preset's own values, of which an empty one has to be given. */
  public Map<String, String> defaults() {
    return scalars(keys.find(ApiKeys.PARAMETERS.name()).map(Node.Entry::value).orElse(null));
  }

  private Optional<Map<String, String>> parameters(Node.Mapping written, Place place) {
    Map<String, String> values = defaults();
    Map<String, String> given =
        scalars(written.find(ApiKeys.PARAMETERS.name()).map(Node.Entry::value).orElse(null));
    for (String parameter : given.keySet()) {
      if (!values.containsKey(parameter)) {
        return place.reject(
            name
                + " has no parameter \""
                + parameter
                + "\". "
                + Problems.hint(parameter, values.keySet(), "Its parameters are"));
      }
    }
    values.putAll(given);
    List<String> missing =
        values.keySet().stream().filter(parameter -> "".equals(values.get(parameter))).toList();
    return missing.isEmpty()
        ? Optional.of(values)
        : place.reject(
            name + " needs a value in \"parameters\" for: " + String.join(", ", missing) + ".");
  }

  /** The single values in a mapping. */
  public static Map<String, String> scalars(@Nullable Node node) {
    Map<String, String> values = new LinkedHashMap<>();
    if (node instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              entry ->
                  scalar(mapping, entry.name()).ifPresent(text -> values.put(entry.name(), text)));
    }
    return values;
  }

  public static Optional<String> scalar(Node.Mapping mapping, String name) {
    return mapping
        .find(name)
        .map(Node.Entry::value)
        .filter(Node.Scalar.class::isInstance)
        .map(value -> ((Node.Scalar) value).text());
  }

  /**
   * Puts the values in, and moves each setting to the line that names the preset.
   *
   * @param query that of the site's address, such as its keys, which each request gets
   */
  private record Filling(Map<String, String> values, String query, int line) {
    Node.Entry of(Node.Entry entry) {
      Node value = of(entry.value());
      boolean isAddress =
          entry.name().equals(ApiKeys.URL.name()) || entry.name().equals(ApiKeys.WHOLE_TEXT.name());
      return new Node.Entry(
          line,
          entry.name(),
          isAddress
                  && !query.isEmpty()
                  && value instanceof Node.Scalar url
                  && url.text().startsWith("http")
              ? new Node.Scalar(line, Addresses.with(url.text(), query))
              : value);
    }

    Node of(Node node) {
      if (node instanceof Node.Mapping mapping) {
        return new Node.Mapping(line, mapping.entries().stream().map(this::of).toList());
      }
      if (node instanceof Node.Sequence list) {
        return new Node.Sequence(line, list.items().stream().map(this::of).toList());
      }
      Node.Scalar scalar = (Node.Scalar) node;
      String text = scalar.text();
      for (Map.Entry<String, String> value : values.entrySet()) {
        text = text.replace("{" + value.getKey() + "}", value.getValue());
      }
      return new Node.Scalar(line, text, scalar.isLiteral());
    }
  }
}
