package org.fcsgateway.server.backends;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.diagnostic.Code;

/**
 * The fields behind a backend's indexes, as far as hits may be shown with them or counted by them.
 */
public record IndexFields(RunningBackend running) {
  /** Whether the gateway can read the values of its indexes from each record that it sends. */
  public boolean areShown() {
    return running.can(Ability.FIELDS)
        || running.backend().listing().isPresent()
        || (running.isExact() && running.can(Ability.FACETS));
  }

  /**
   * The field of an index, unless that is a layer, which has no one value for a hit, or a text that
   * may not be shown whole.
   */
  public Optional<String> find(String index) {
    return running
        .settings()
        .indexes()
        .find(index)
        .filter(
            field -> !running.layers().fields().contains(field) && !TextKeys.hides(running, field));
  }

  /** The same, or else a refusal that says why there is none. */
  public String require(String index) {
    String field = running.settings().indexes().field(index);
    return find(index)
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_INDEX.refusal(
                    index,
                    running.layers().fields().contains(field)
                        ? "The index \""
                            + index
                            + "\" is a layer. Count by it as in by=layer:lemma."
                        : "The index \""
                            + index
                            + "\" is the text itself, which may not be shown whole."));
  }

  /** The indexes whose values are shown beside a hit, each with its field. */
  public Map<String, String> shown() {
    Map<String, String> fields = new LinkedHashMap<>(running.settings().indexes().fields());
    fields.keySet().removeIf(index -> find(index).isEmpty());
    return fields;
  }
}
