package org.fcsgateway.core.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Decoding;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.text.Urls;

/** The common forms of values. */
public final class Shapes {
  /** Any scalar, the empty one too. */
  public static final Shape<String> ANY_TEXT =
      new Shape<>(
          Map.of("type", List.of("string", "number", "boolean")),
          (node, place) ->
              node instanceof Node.Scalar scalar
                  ? Optional.of(scalar.text())
                  : place.reject(
                      "must be a single value. Put it in quotes if it starts with { or [."));

  public static final Shape<String> TEXT =
      ANY_TEXT.then(
          (text, place) ->
              text.isBlank()
                  ? place.reject("has no value. Give one, or remove the line.")
                  : Optional.of(text.strip()));

  public static final Shape<Boolean> FLAG =
      scalar(
          Map.of("type", "boolean"),
          "true or false",
          text ->
              switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> Optional.of(true);
                case "false", "no", "off" -> Optional.of(false);
                default -> Optional.empty();
              });

  public static final Shape<Duration> DURATION =
      quantity(
              "a time such as 500ms, 10s or 2m",
              Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L))
          .map(Duration::ofMillis);

  public static final Shape<Long> BYTES =
      quantity(
          "a size such as 500KB or 32MB", Map.of("kb", 1L << 10, "mb", 1L << 20, "gb", 1L << 30));

  /** A rate, read as the time between two events. */
  public static final Shape<Duration> RATE =
      scalar(
          Map.of("type", "string", "pattern", "^[0-9]+/[smh]$"),
          "a rate such as 5/s or 30/m",
          text ->
              Optional.of(text)
                  .filter(rate -> rate.matches("[1-9][0-9]{0,5}/[smh]"))
                  .map(
                      rate ->
                          Duration.parse("PT1" + rate.charAt(rate.length() - 1))
                              .dividedBy(Long.parseLong(rate.substring(0, rate.length() - 2)))));

  /** A path that counts from the configuration's folder. */
  public static final Shape<Path> PATH = TEXT.then(Shapes::path);

  public static final Shape<Path> FILE =
      PATH.then(
          (path, place) ->
              Files.isRegularFile(path)
                  ? Optional.of(path)
                  : place.reject(
                      "names "
                          + path
                          + ", which is no file. Relative paths count from this file's folder."));

  public static final Shape<Charset> CHARSET =
      TEXT.then(
          (name, place) ->
              Decoding.charset(name)
                  .or(() -> place.reject("names no known encoding. Try UTF-8 or ISO-8859-1.")));

  public static final Shape<URI> HTTP_URL = TEXT.then(Shapes::httpUrl);

  public static final Shape<String> HOST =
      TEXT.then(
          (host, place) ->
              host.matches("[-\\w.]+|\\[[0-9A-Fa-f:.]+]")
                  ? Optional.of(host)
                  : place.reject("must be a host's name alone, such as www.example.org."));

  public static final Shape<LinkTemplate> LINK =
      TEXT.map(LinkTemplate::new)
          .then(
              (link, place) ->
                  link.isWellFormed()
                      ? Optional.of(link)
                      : place.reject("has a stray brace. Write each field as {name}."));

  private Shapes() {}

  public static Shape<Integer> integer(int least, int most) {
    return scalar(
        Map.of("type", "integer", "minimum", least, "maximum", most),
        "a whole number from " + least + " to " + most,
        text ->
            Optional.of(text)
                .filter(digits -> digits.matches("[0-9]{1,10}"))
                .map(Long::valueOf)
                .filter(number -> number >= least && number <= most)
                .map(Long::intValue));
  }

  /** One of some words, in any case. */
  public static Shape<String> oneOf(List<String> words) {
    return scalar(
        Map.of("enum", words),
        "one of " + String.join(", ", words),
        text -> words.stream().filter(text::equalsIgnoreCase).findFirst());
  }

  /** A constant, written in lower case with hyphens. */
  public static <E extends Enum<E>> Shape<E> oneOf(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words =
        constants.stream()
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return oneOf(words).map(word -> constants.get(words.indexOf(word)));
  }

  /** A list that is not empty. A single item needs no brackets. */
  public static <T> Shape<List<T>> listOf(Shape<T> item) {
    Map<String, Object> list = Map.of("type", "array", "items", item.schema(), "minItems", 1);
    return new Shape<>(
        Map.of("anyOf", List.of(list, item.schema())),
        (node, place) -> {
          List<Node> nodes =
              node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
          List<T> items = new ArrayList<>();
          nodes.forEach(
              each -> item.read(each, place.at(place.name(), each.line())).ifPresent(items::add));
          return nodes.isEmpty()
              ? place.reject("is an empty list. Give at least one item.")
              : Optional.of(items).filter(all -> !all.isEmpty());
        });
  }

  /** Names of the user's choice, each with a value, in the file's order. */
  public static <T> Shape<Map<String, T>> mapOf(Shape<T> value) {
    return new Shape<>(
        Map.of("type", "object", "additionalProperties", value.schema()),
        (node, place) -> {
          if (!(node instanceof Node.Mapping mapping)) {
            return place.reject("must be a mapping, such as {name: value}.");
          }
          Map<String, T> values = new LinkedHashMap<>();
          for (Node.Entry entry : mapping.entries()) {
            value
                .read(entry.value(), place.at("\"" + entry.name() + "\"", entry.line()))
                .ifPresent(read -> values.put(entry.name(), read));
          }
          return Optional.of(values);
        });
  }

  /** A mapping with declared keys. It is read only if none of them is missing or wrong. */
  public static Shape<Section> section(List<Key<?>> keys) {
    return new Shape<>(
        Section.schema(keys),
        (node, place) -> Section.read(node, place, keys).filter(Section::isUsable));
  }

  private static <T> Shape<T> scalar(
      Map<String, Object> schema, String wanted, Function<String, Optional<T>> parse) {
    Map<String, Object> variable = Map.of("type", "string", "pattern", "\\$\\{");
    Shape<T> shape =
        TEXT.then(
            (text, place) ->
                parse
                    .apply(text)
                    .or(
                        () ->
                            place.reject(
                                "cannot be \"" + text + "\". It must be " + wanted + ".")));
    return new Shape<>(Map.of("anyOf", List.of(schema, variable)), shape.reading());
  }

  private static Shape<Long> quantity(String wanted, Map<String, Long> units) {
    Pattern form = Pattern.compile("^([0-9]{1,6}(?:\\.[0-9]{1,3})?) ?([A-Za-z]+)$");
    return scalar(
        Map.of("type", "string", "pattern", form.pattern()),
        wanted,
        text -> {
          Matcher parts = form.matcher(text);
          Long unit = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
          return Optional.ofNullable(unit)
              .map(factor -> Math.round(Double.parseDouble(parts.group(1)) * factor))
              .filter(amount -> amount > 0);
        });
  }

  private static Optional<Path> path(String text, Place place) {
    try {
      return Optional.of(place.problems().folder().resolve(text).normalize());
    } catch (InvalidPathException e) {
      return place.reject("is no valid path: " + e.getReason() + ".");
    }
  }

  private static Optional<URI> httpUrl(String text, Place place) {
    try {
      URI url = new URI(Urls.mend(text));
      if (url.getRawAuthority() != null && String.valueOf(url.getScheme()).matches("(?i)https?")) {
        return Optional.of(url);
      }
      return place.reject("must be an address that starts with http:// or https://.");
    } catch (URISyntaxException e) {
      return place.reject("is no valid address: " + e.getReason() + ".");
    }
  }
}
