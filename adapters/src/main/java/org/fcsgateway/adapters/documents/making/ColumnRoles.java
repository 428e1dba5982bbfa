package org.fcsgateway.adapters.documents.making;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/** Tells from a file's first tokens which of their columns are the lemma and the tag. */
final class ColumnRoles {
  /** The attributes that are tried in markup. */
  static final List<String> ATTRIBUTES =
      List.of("lemma", "upos", "UPosTag", "pos", "xpos", "tag", "ctag", "msd");

  private static final List<String> LEMMAS =
      List.of("lemma", "lem", "base", "baseform", "hw", "lempos");
  private static final List<String> TAGS =
      List.of(
          "upos", "upostag", "udpos", "pos", "postag", "tag", "xpos", "xpostag", "ctag", "tagen",
          "msd");
  private static final Pattern WITH_CLASS = Pattern.compile("(?<=.)-[a-z]$");

  /** A column, and what turns its values into the layer's. */
  record Source(String column, UnaryOperator<String> change) {
    static Source plain(String column) {
      return new Source(column, UnaryOperator.identity());
    }
  }

  private final List<String> words = new ArrayList<>();
  private final Map<String, List<String>> columns = new LinkedHashMap<>();

  void add(List<String> more, Collection<String> names, Function<String, List<String>> column) {
    words.addAll(more);
    names.forEach(
        name ->
            columns.computeIfAbsent(name, absent -> new ArrayList<>()).addAll(column.apply(name)));
  }

  int size() {
    return words.size();
  }

  static boolean isEmpty(String value) {
    return value.isEmpty() || value.equals("_") || value.equals("-");
  }

  /**
   * By the fields of the layers. One that the settings name stands for itself, unless only its role
   * has values.
   */
  Map<String, Source> sources(Layers layers, PassageSink sink) {
    Map<FoundLayer, Source> roles = new EnumMap<>(FoundLayer.class);
    lemma().ifPresent(source -> roles.put(FoundLayer.LEMMA, source));
    List<String> tagged =
        Stream.concat(named(TAGS), unnamed().filter(name -> likeness(name) < 0.25)).toList();
    Stream.concat(
            tagged.stream().flatMap(name -> universal(name).stream()),
            tagged.stream().flatMap(name -> mapped(name).stream()))
        .findFirst()
        .ifPresentOrElse(
            source -> roles.put(FoundLayer.POS, source),
            () ->
                tagged.stream()
                    .limit(1)
                    .forEach(name -> roles.put(FoundLayer.TAG, Source.plain(name))));
    roles.put(FoundLayer.START, Source.plain(Content.Annotation.START));
    roles.put(FoundLayer.END, Source.plain(Content.Annotation.END));
    Map<String, Source> sources = new HashMap<>();
    for (String field : layers.fields()) {
      Optional<FoundLayer> role =
          Stream.of(FoundLayer.values())
              .filter(own -> own.field().equals(field) || own.field().equals("@" + field))
              .findFirst();
      Optional<Source> found = role.map(roles::get);
      if (role.isPresent() && field.startsWith("@")) {
        found.ifPresent(source -> sources.put(field, source));
        found
            .filter(source -> isUnnamed(source.column()))
            .ifPresent(
                source ->
                    sink.remark(
                        "files without names for their columns, in which column "
                            + source.column()
                            + " is taken for the layer "
                            + role.get().layer()
                            + " (see \"columns\")"));
      } else {
        sources.put(
            field, found.filter(any -> values(field).isEmpty()).orElse(Source.plain(field)));
      }
    }
    sources.remove(layers.all().isEmpty() ? "" : layers.textField());
    return sources;
  }

  private List<String> values(String column) {
    return columns.getOrDefault(column, List.of()).stream()
        .filter(value -> !isEmpty(value))
        .flatMap(value -> Tokens.alternatives(value).stream())
        .toList();
  }

  private Stream<String> named(List<String> names) {
    return names.stream()
        .flatMap(
            name ->
                columns.keySet().stream()
                    .filter(own -> Metadata.bare(own).equals(name) && !values(own).isEmpty()));
  }

  private Stream<String> unnamed() {
    return columns.keySet().stream().filter(name -> isUnnamed(name) && !values(name).isEmpty());
  }

  private static boolean isUnnamed(String column) {
    return column.chars().allMatch(Character::isDigit);
  }

  /** A normalised form is like its word too, but is nearly always the same as that. */
  private Optional<Source> lemma() {
    return named(LEMMAS)
        .findFirst()
        .or(
            () ->
                unnamed()
                    .filter(name -> likeness(name) >= 0.5)
                    .min(
                        Comparator.comparing(name -> share(name, String::equalsIgnoreCase) > 0.97)))
        .map(
            name ->
                values(name).stream().filter(WITH_CLASS.asPredicate()).count()
                        > 0.8 * values(name).size()
                    ? new Source(name, value -> WITH_CLASS.matcher(value).replaceFirst(""))
                    : Source.plain(name));
  }

  private double likeness(String column) {
    return share(
        column, (word, value) -> word.regionMatches(true, 0, value, 0, Math.min(2, word.length())));
  }

  private double share(String column, BiPredicate<String, String> test) {
    List<String> values = columns.getOrDefault(column, List.of());
    int[] lettered =
        IntStream.range(0, Math.min(words.size(), values.size()))
            .filter(i -> words.get(i).chars().anyMatch(Character::isLetter))
            .toArray();
    return (double)
            IntStream.of(lettered).filter(i -> test.test(words.get(i), values.get(i))).count()
        / Math.max(1, lettered.length);
  }

  private Optional<Source> universal(String column) {
    if (Metadata.bare(column).startsWith("upos") || isUniversal(values(column))) {
      return Optional.of(Source.plain(column));
    }
    UnaryOperator<String> capitals = value -> value.toUpperCase(Locale.ROOT);
    return Optional.of(new Source(column, capitals))
        .filter(any -> isUniversal(values(column).stream().map(capitals).toList()));
  }

  private static boolean isUniversal(List<String> tags) {
    Layers.Layer layer = Layers.Layer.ofTags("", tags);
    return layer.name().equals("pos") && layer.tags() == null;
  }

  private Optional<Source> mapped(String column) {
    return Optional.ofNullable(Layers.Layer.ofTags(column, values(column)).tags())
        .map(
            tags ->
                new Source(
                    column,
                    value ->
                        value.isEmpty()
                            ? value
                            : Tokens.alternatives(value).stream()
                                .map(tags::toUniversal)
                                .distinct()
                                .collect(joining(String.valueOf(Tokens.OR)))));
  }
}
