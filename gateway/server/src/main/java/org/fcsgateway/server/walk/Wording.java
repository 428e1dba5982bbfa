package org.fcsgateway.server.walk;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.RunningBackend;

/** What the words of one search's hits are: tokens, or those of running text. For one thread. */
public final class Wording {
  private static final Layers.Layer RUNNING_TEXT = new Layers.Layer(Layers.TEXT, "", null);

  private final boolean isPattern;
  private final boolean isLookup;
  private final boolean isOnTokens;
  private final Folding folding;
  private final int mostWords;
  private final Function<Tokens, List<Span>> matcher;
  private String lastMark = "";
  private String lastValue = "";

  Wording(RunningBackend running, Query query, Runnable interruption) {
    Layers layers = running.layers();
    isPattern = query instanceof Query.Advanced;
    isLookup = query instanceof Query.Lex;
    // Only a backend that can list its records has running text beside its tokens.
    isOnTokens =
        hasTokens(running)
            && (TokenMatcher.isNeededFor(query, layers) || running.backend().listing().isEmpty());
    folding = running.textRules().folding().with(false, false);
    Section section = running.settings().section();
    mostWords =
        section.has(BackendSettings.CONTEXT)
            ? section.get(BackendSettings.MAX_MATCH)
            : Integer.MAX_VALUE;
    if (query instanceof Query.Advanced advanced) {
      PatternMatcher pattern = new PatternMatcher(advanced.pattern());
      matcher = tokens -> pattern.find(tokens, interruption);
    } else {
      matcher = new TokenMatcher(query, layers)::occurrences;
    }
  }

  /** Another endpoint's Advanced view is passed on, and not read. */
  private static boolean hasTokens(RunningBackend running) {
    return !running.layers().all().isEmpty() && running.backend().endpoint().isEmpty();
  }

  private static List<Layers.Layer> layersOf(RunningBackend running) {
    return hasTokens(running) ? running.layers().all() : List.of(RUNNING_TEXT);
  }

  /** A backend's layer by its name or type. Each has {@code text}. */
  public static Optional<Layers.Layer> layer(RunningBackend running, String name) {
    List<Layers.Layer> all = layersOf(running);
    String wanted = name.equals("word") ? Layers.TEXT : name;
    return Stream.concat(
            all.stream().filter(layer -> layer.name().equals(wanted)),
            all.stream().filter(layer -> layer.type().equals(wanted)))
        .findFirst();
  }

  /** Says that some backends lack a layer. */
  public static Refusal noLayer(Collection<RunningBackend> backends, String name) {
    return Code.UNSUPPORTED_VALUE.refusal(
        "layer",
        "There is no layer \""
            + name
            + "\" to count. The layers are: "
            + backends.stream()
                .flatMap(running -> layersOf(running).stream())
                .map(Layers.Layer::name)
                .distinct()
                .collect(joining(", "))
            + ".");
  }

  /** Refuses a window that would show more than a backend's {@code context} allows. */
  public static void checkWindow(RunningBackend running, int window) {
    int widest = widestWindow(running);
    if (window > widest) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "window",
          "Its context beside a match is limited to "
              + widest
              + ", so the window cannot be "
              + window
              + ".");
    }
  }

  public static int widestWindow(RunningBackend running) {
    return running
        .settings()
        .section()
        .find(BackendSettings.CONTEXT)
        .orElse(Grouping.WIDEST_WINDOW);
  }

  /** Whether each match is a hit of its own. */
  boolean isPattern() {
    return isPattern;
  }

  /** Whether each hit is an entry, whose match is its headword. */
  boolean isLookup() {
    return isLookup;
  }

  boolean isOnTokens() {
    return isOnTokens;
  }

  /** Whether a layer's values are those of tokens. */
  boolean readsTokens(Layers.Layer layer) {
    return isOnTokens || !layer.name().equals(Layers.TEXT);
  }

  Folding folding() {
    return folding;
  }

  int mostWords() {
    return mostWords;
  }

  /**
   * The runs of tokens that the query has matched, if they give just these marks. Marks alone
   * cannot tell the words of a multiword token apart.
   */
  List<Span> runs(List<Hit> hits) {
    Tokens tokens = hits.get(0).origin().tokens();
    if (tokens == null) {
      return List.of();
    }
    List<Span> runs = matcher.apply(tokens);
    boolean agree =
        isPattern
            ? runs.stream()
                .map(run -> tokens.inText(List.of(run)))
                .toList()
                .equals(hits.stream().map(Hit::marks).toList())
            : tokens.inText(runs).equals(hits.get(0).marks());
    return agree ? runs : List.of();
  }

  /** A mark in running text as a value. */
  String value(String marked) {
    if (!marked.equals(lastMark)) {
      lastMark = marked;
      lastValue = Characters.squeeze(SearchedText.of(marked, folding));
    }
    return lastValue;
  }
}
