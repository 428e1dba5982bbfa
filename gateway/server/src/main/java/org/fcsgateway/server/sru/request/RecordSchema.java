package org.fcsgateway.server.sru.request;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.xml.Stylesheet;
import org.jspecify.annotations.Nullable;

/** The schemas that records can come in. */
public enum RecordSchema {
  CURRENT("http://clarin.eu/fcs/resource", "CLARIN Federated Content Search", null),
  LEGACY(
      "http://clarin.eu/fcs/1.0", "CLARIN Federated Content Search before Core 1.0", "legacy.xsl");

  /** The short name of an address's default schema. */
  public static final String NAME = "fcs";

  public final String identifier;
  public final String title;
  private final @Nullable String stylesheet;

  RecordSchema(String identifier, String title, @Nullable String stylesheet) {
    this.identifier = identifier;
    this.title = title;
    this.stylesheet = stylesheet;
  }

  /** What turns a current record into one of this schema. */
  Optional<Stylesheet> conversion() {
    return Optional.ofNullable(stylesheet).map(Stylesheet::builtIn);
  }

  static RecordSchema of(SruRequest request) {
    List<RecordSchema> offered = request.profile().schemas();
    String wanted = request.form().first("recordSchema").orElse(NAME);
    return offered.stream()
        .filter(schema -> wanted.equals(NAME) || wanted.equals(schema.identifier))
        .findFirst()
        .orElseThrow(
            () ->
                Code.UNKNOWN_SCHEMA.refusal(
                    wanted,
                    "Records come in the schema "
                        + offered.stream().map(schema -> schema.identifier).collect(joining(" or "))
                        + "."));
  }
}
