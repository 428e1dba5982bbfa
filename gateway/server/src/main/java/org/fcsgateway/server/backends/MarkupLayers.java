package org.fcsgateway.server.backends;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the layers that the tokens in a backend's XML have. */
public final class MarkupLayers {
  private static final Logger LOG = LoggerFactory.getLogger(MarkupLayers.class);
  private static final int RECORDS = 200;
  private static final int CHARACTERS = 4_000_000;
  private static final int TOKENS = 5000;

  /**
   * Stands for a token's own text. With their sign, no such name is also that of a record's field.
   */
  private static final String TEXT = "@text";

  private static final List<String> TAGS = List.of("@upos", "@UPosTag", "@pos", "@xpos");
  private static final List<String> OTHERS = List.of("@lemma", "@norm", "@msd");
  private static final Pattern ANNOTATED = Pattern.compile("\\s(lemma|u?pos|xpos|msd)\\s*=");

  private MarkupLayers() {}

  /** Whether its layers, if it has any, come from its markup. */
  static boolean apply(RunningBackend running) {
    return running.settings().textRules().format().equals(Optional.of(Format.XML))
        && !areOff(running)
        && !running.hasParts()
        && running.backend().layers().all().isEmpty()
        && running.lexFields().isEmpty();
  }

  /** Whether the settings say that it is to have none. */
  public static boolean areOff(RunningBackend running) {
    return running
        .settings()
        .section()
        .find(BackendSettings.LAYERS)
        .equals(Optional.of(Layers.NONE));
  }

  /** Those that the settings name. */
  static Optional<Layers> named(RunningBackend running) {
    return running
        .settings()
        .section()
        .find(BackendSettings.LAYERS)
        .filter(any -> apply(running))
        .map(layers -> new Layers(layers.all(), true));
  }

  /** Those of the first records. None if these cannot be had, which the first search then tells. */
  static Layers sampled(RunningBackend running, Deadline deadline) {
    List<String> texts = new ArrayList<>();
    try {
      running
          .calls()
          .forSnapshot()
          .fetch(
              new Fetch(
                  new Search(
                      new Query.AllRecords(),
                      Filter.union(List.copyOf(running.settings().filters().keySet()))),
                  0,
                  RECORDS,
                  null,
                  deadline),
              batch -> {
                long size = 0;
                for (Iterator<Candidate> next = batch.candidates().iterator();
                    size < CHARACTERS && next.hasNext(); ) {
                  texts.add(next.next().text());
                  size += texts.get(texts.size() - 1).length();
                }
              });
      return of(texts, running.settings().textRules());
    } catch (BackendFailure | Refusal e) {
      LOG.debug("Backend \"{}\" gives no sample: {}", running.name(), BackendFailure.describe(e));
      return Layers.NONE;
    }
  }

  /** Those that some stored texts have. */
  public static Layers of(List<String> texts, TextRules rules) {
    List<Layers.Layer> tried =
        Stream.of(List.of(TEXT), TAGS, OTHERS)
            .flatMap(List::stream)
            .map(field -> new Layers.Layer(field.equals(TEXT) ? Layers.TEXT : "x-pos", field, null))
            .toList();
    Map<String, List<String>> values = new HashMap<>();
    for (String text : texts) {
      if (values.getOrDefault(TEXT, List.of()).size() < TOKENS && ANNOTATED.matcher(text).find()) {
        for (Tokens sentence :
            rules.withLayers(new Layers(tried)).read(text).tokenisedSentences()) {
          tried.forEach(
              layer ->
                  sentence.column(layer.field()).stream()
                      .filter(value -> !value.isEmpty())
                      .flatMap(value -> Tokens.alternatives(value).stream())
                      .forEach(
                          value ->
                              values
                                  .computeIfAbsent(layer.field(), absent -> new ArrayList<>())
                                  .add(value)));
        }
      }
    }
    return layers(values);
  }

  /**
   * FCS keeps {@code pos} for Universal POS, so tags that cannot be mapped to that are {@code
   * x-pos}.
   */
  private static Layers layers(Map<String, List<String>> values) {
    Map<String, Layers.Layer> layers = new LinkedHashMap<>();
    Consumer<Layers.Layer> add = layer -> layers.putIfAbsent(layer.name(), layer);
    add.accept(new Layers.Layer(Layers.TEXT, TEXT, null));
    Stream.of("lemma", "norm")
        .filter(name -> values.containsKey("@" + name))
        .forEach(name -> add.accept(new Layers.Layer(name, "@" + name, null)));
    TAGS.stream()
        .filter(values::containsKey)
        .forEach(
            field -> add.accept(Layers.Layer.ofTags(field, requireNonNull(values.get(field)))));
    if (values.containsKey("@msd")) {
      add.accept(new Layers.Layer("x-msd", "@msd", null));
    }
    return layers.size() == 1 ? Layers.NONE : new Layers(List.copyOf(layers.values()), true);
  }

  /** No backend's index knows the tokens, so it is asked for all its records where they decide. */
  static Scan.Route around(Scan.Route route, Layers layers) {
    return (fetch, reader) -> {
      Search search = fetch.search();
      Search all =
          new Search(
              new Query.AllRecords(),
              search.scope(),
              search.sort(),
              search.facets(),
              search.views());
      route.fetch(
          TokenMatcher.isNeededFor(search.query(), layers)
              ? new Fetch(all, fetch.offset(), fetch.size(), fetch.cursor(), fetch.deadline())
              : fetch,
          reader);
    };
  }
}
