package org.fcsgateway.server.walk;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.server.backends.RunningBackend;

/** What hits are counted by. Each row has a filter in CQL that finds just its hits. */
public sealed interface Grouping {
  String RESOURCE_INDEX = "fcs.resource";
  String MATCH = "match.";
  String NEAR = "near.";
  int WIDEST_WINDOW = 50;

  /** The filter for a row's value. The empty one stands for the hits that have none. */
  String filter(String value);

  /** Whether a backend has its index or layer. The hits of one that lacks it have no value. */
  default boolean isKnownTo(RunningBackend running) {
    return this instanceof ByIndex by
        ? running.settings().indexes().find(by.index()).isPresent()
        : layerName().map(name -> Wording.layer(running, name).isPresent()).orElse(true);
  }

  /** Refuses an index or layer that none of some backends has. */
  default void requireOneOf(Collection<RunningBackend> backends) {
    if (backends.isEmpty() || backends.stream().anyMatch(this::isKnownTo)) {
      return;
    }
    if (this instanceof ByIndex by) {
      Map<String, String> all = new LinkedHashMap<>();
      backends.forEach(running -> all.putAll(running.settings().indexes().fields()));
      throw Code.UNSUPPORTED_INDEX.refusal(
          by.index(),
          "There is no index \""
              + by.index()
              + "\". "
              + (all.isEmpty()
                  ? "These resources have none."
                  : "The indexes are: " + String.join(", ", all.keySet()) + "."));
    }
    throw Wording.noLayer(backends, layerName().orElseThrow());
  }

  private Optional<String> layerName() {
    return this instanceof ByMatch match
        ? Optional.of(match.layer())
        : this instanceof ByNeighbour near ? Optional.of(near.layer()) : Optional.empty();
  }

  /** By the resource that a hit is in. */
  record ByResource() implements Grouping {
    @Override
    public String filter(String value) {
      return clause(RESOURCE_INDEX, "", value);
    }
  }

  /**
   * By the values of an index, or by the periods that its dates lie in.
   *
   * @param isStrict whether case and accents count, whatever a backend folds
   */
  record ByIndex(String index, Optional<Step> step, boolean isStrict) implements Grouping {
    @Override
    public String filter(String value) {
      return clause(
          index,
          step.map(own -> "/step=" + own.word())
              .orElse(isStrict && !value.isEmpty() ? "/respectCase/respectAccents" : ""),
          value);
    }
  }

  /** By what was matched, on one layer. */
  record ByMatch(String layer) implements Grouping {
    @Override
    public String filter(String value) {
      return clause(MATCH + layer, "", value);
    }
  }

  /** By what stands up to so many words before or after a match. */
  record ByNeighbour(String layer, int window) implements Grouping {
    @Override
    public String filter(String value) {
      return clause(NEAR + layer, "/window=" + window, value);
    }
  }

  private static String clause(String index, String modifiers, String value) {
    return (index.matches("[^\\s()=<>\"/]+") ? index : quoted(index))
        + " =="
        + modifiers
        + " "
        + quoted(Term.escape(value));
  }

  private static String quoted(String term) {
    return '"' + term.replace("\"", "\\\"") + '"';
  }
}
