package org.fcsgateway.core.tokens;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * A corpus's annotation layers, in the order in which they are shown.
 *
 * @param hasWrittenForms whether its tokens come with their {@link WrittenForms}
 */
public record Layers(List<Layer> all, boolean hasWrittenForms) {
  public static final String TEXT = "text";
  public static final Layers NONE = new Layers(List.of());
  private static final String URI = "urn:fcs-gateway:layer:";
  private static final Pattern NAME =
      Pattern.compile(
          "([A-Za-z][-A-Za-z0-9]*:)?(text|lemma|pos|orth|norm|phonetic|x-[-A-Za-z0-9]+)");
  private static final Pattern OTHER_NAME_OF_TEXT = Pattern.compile("(?<=^|:)(word|token)$");

  public Layers(List<Layer> all) {
    this(all, false);
  }

  /**
   * One layer.
   *
   * @param name its type, with a qualifier before it if it has one, as in {@code stts:pos}
   * @param field the backend's column or attribute
   * @param altValueInfo what the alternative values of its spans are, if they have any
   */
  public record Layer(
      String name, String field, @Nullable TagSet tags, @Nullable String altValueInfo) {
    public Layer(String name, String field, @Nullable TagSet tags) {
      this(name, field, tags, tags == null ? null : "The corpus's own tag");
    }

    /**
     * The layer for a field with these tags: {@code pos} if their set is known, and else {@code
     * x-pos}.
     */
    public static Layer ofTags(String field, List<String> tags) {
      return TagSet.recognise(tags)
          .map(preset -> new Layer("pos", field, preset.isEmpty() ? null : TagSet.preset(preset)))
          .orElseGet(() -> new Layer("x-pos", field, null));
    }

    public String type() {
      return name.substring(name.indexOf(':') + 1);
    }

    public Optional<String> qualifier() {
      return name.contains(":")
          ? Optional.of(name.substring(0, name.indexOf(':')))
          : Optional.empty();
    }

    /** A token's value as clients get it: with universal tags, and a bar between alternatives. */
    public String shown(String value) {
      return tags == null && value.indexOf(Tokens.OR) < 0
          ? value
          : Tokens.alternatives(value).stream()
              .map(own -> tags == null ? own : tags.toUniversal(own))
              .distinct()
              .collect(joining("|"));
    }

    /** What names it in the Advanced view. */
    public String uri() {
      return URI + name;
    }
  }

  private static final Key<String> FROM =
      Key.required("from", Shapes.TEXT, "The column or attribute that holds the layer.");
  private static final Key<TagSet> TAGS =
      Key.optional(
          "tags",
          TagSet.SHAPE,
          "Its tag set: penn, stts, or each Universal POS tag with the local ones.");

  /** The value of {@code layers}. */
  public static final Shape<Layers> SHAPE =
      Shapes.mapOf(
              Shapes.TEXT
                  .map(field -> new Layer("", field, null))
                  .orMapping(
                      Shapes.section(List.of(FROM, TAGS))
                          .map(
                              layer ->
                                  new Layer("", layer.get(FROM), layer.find(TAGS).orElse(null)))))
          .then(Layers::read);

  private static Optional<Layers> read(Map<String, Layer> given, Place place) {
    List<Layer> layers = new ArrayList<>();
    given.forEach(
        (name, layer) -> {
          if (!NAME.matcher(name).matches()) {
            place.reject(
                "cannot hold \""
                    + name
                    + "\". The layers of FCS are text, lemma, pos, orth, norm and phonetic; start your own with x-.");
          }
          layers.add(
              name.equals(TEXT) ? 0 : layers.size(), new Layer(name, layer.field(), layer.tags()));
        });
    return given.containsKey(TEXT)
        ? Optional.of(new Layers(List.copyOf(layers)))
        : place.reject("needs the layer \"text\", such as {text: word}.");
  }

  /** Proposes a value of {@code layers} from the fields' names and some of their values. */
  public static Map<String, Object> propose(String text, Map<String, List<String>> samples) {
    Map<String, Object> layers = new LinkedHashMap<>(Map.of(TEXT, text));
    for (String type : List.of("lemma", "norm", "orth", "phonetic")) {
      samples.keySet().stream()
          .filter(field -> field.equalsIgnoreCase(type) && !field.equals(text))
          .forEach(field -> layers.put(type, field));
    }
    for (String name : List.of("upos", "upostag", "pos", "xpos", "postag", "pos_tag", "tag")) {
      samples.forEach(
          (field, values) -> {
            if (field.equalsIgnoreCase(name)
                && !values.stream().anyMatch(value -> value.matches("[0-9]+"))) {
              TagSet.recognise(values)
                  .ifPresentOrElse(
                      preset ->
                          layers.putIfAbsent(
                              "pos",
                              preset.isEmpty()
                                  ? field
                                  : new TreeMap<>(Map.of(FROM.name(), field, TAGS.name(), preset))),
                      () -> layers.putIfAbsent("x-pos", field));
            }
          });
    }
    return layers;
  }

  /** As {@code layers} would have them. Only a built-in set of tags is written. */
  public Map<String, Object> written() {
    Map<String, Object> layers = new LinkedHashMap<>();
    for (Layer layer : all) {
      Optional<String> preset =
          Optional.ofNullable(layer.tags())
              .flatMap(tags -> TagSet.recognise(List.copyOf(tags.universal().keySet())));
      layers.put(
          layer.name(),
          preset
              .<Object>map(
                  name -> new TreeMap<>(Map.of(FROM.name(), layer.field(), TAGS.name(), name)))
              .orElse(layer.field()));
    }
    return layers;
  }

  /** The layer that a template means: by its field, or by its name with or without {@code x-}. */
  public Optional<Layer> called(String word) {
    return all.stream()
        .filter(
            layer ->
                layer.field().equals(word)
                    || layer.name().equals(word)
                    || layer.name().equals("x-" + word))
        .findFirst();
  }

  /** The field of the words themselves. */
  public String textField() {
    return layer(TEXT).field();
  }

  /** The fields of all layers, each once, the text's first. */
  public List<String> fields() {
    return all.stream().map(Layer::field).distinct().toList();
  }

  /** The fields, and the further columns that a resolved pattern can test. */
  public List<String> columns() {
    return hasWrittenForms
        ? Stream.concat(fields().stream(), Stream.of(WrittenForms.FORM, WrittenForms.PART)).toList()
        : fields();
  }

  /** The pattern with fields in place of layers, and local tags in place of universal ones. */
  public TokenPattern resolve(TokenPattern pattern, Consumer<Diagnostic> hints) {
    TokenPattern resolved = withFields(pattern, hints);
    return hasWrittenForms ? WrittenForms.allowedIn(resolved, textField()) : resolved;
  }

  private TokenPattern withFields(TokenPattern pattern, Consumer<Diagnostic> hints) {
    return pattern.map(
        compare -> {
          Layer layer = layer(compare.layer());
          if (layer.tags() == null) {
            return new TokenTest.Compare(layer.field(), compare.value());
          }
          if (TagSet.UNIVERSAL.stream().noneMatch(compare.value().matcher())) {
            String hint =
                "The layer "
                    + layer.name()
                    + " has Universal POS tags, and the query names none of them: "
                    + String.join(" ", TagSet.UNIVERSAL)
                    + ".";
            hints.accept(Code.FCS_HINT.with(hint, hint));
          }
          return layer.tags().expand(layer.field(), compare.value());
        });
  }

  /** A name without a qualifier also finds the first layer of that type. */
  private Layer layer(String name) {
    String wanted = OTHER_NAME_OF_TEXT.matcher(name).replaceFirst(TEXT);
    return Stream.concat(
            all.stream().filter(layer -> layer.name().equals(wanted)),
            all.stream().filter(layer -> layer.type().equals(wanted)))
        .findFirst()
        .orElseThrow(
            () -> {
              String reason =
                  "There is no layer \""
                      + name
                      + "\". The layers are: "
                      + all.stream().map(Layer::name).collect(joining(", "))
                      + ".";
              return Code.FCS_TOO_COMPLEX.refusal(reason, reason);
            });
  }

  /** A layer's URI as clients get it. They show what follows its last slash as the label. */
  public static String resultId(String uri) {
    return uri.startsWith(URI) ? "urn:fcs-gateway:layer/" + uri.substring(URI.length()) : uri;
  }
}
