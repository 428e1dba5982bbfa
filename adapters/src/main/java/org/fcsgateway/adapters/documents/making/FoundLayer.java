package org.fcsgateway.adapters.documents.making;

import java.util.Locale;
import java.util.stream.Stream;
import org.fcsgateway.core.tokens.Layers;

/**
 * The layers that are found without being named. Their fields have a sign that no record's field
 * has.
 */
public enum FoundLayer {
  TEXT("text"),
  LEMMA("lemma"),
  POS("pos"),
  /** Tags that cannot be mapped to Universal POS, for which FCS keeps {@code pos}. */
  TAG("x-pos"),
  START("x-start"),
  END("x-end");

  /** All of them, for a first look at a file. */
  public static final Layers ALL =
      new Layers(
          Stream.of(values()).map(own -> new Layers.Layer(own.layer, own.field(), null)).toList(),
          true);

  private final String layer;

  FoundLayer(String layer) {
    this.layer = layer;
  }

  public String layer() {
    return layer;
  }

  public String field() {
    return "@" + name().toLowerCase(Locale.ROOT);
  }
}
