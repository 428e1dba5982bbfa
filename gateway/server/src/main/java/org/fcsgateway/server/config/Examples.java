package org.fcsgateway.server.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.query.LexReader;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** The form of a resource's example queries. */
final class Examples {
  private static final Key<String> QUERY =
      Key.required("query", Shapes.TEXT, "A query worth trying.");
  private static final Key<Map<String, String>> PURPOSE =
      Key.required("description", Languages.TEXTS, "What the query finds.");
  private static final Key<String> TYPE =
      Key.withDefault(
          "type",
          Shapes.oneOf(List.of("cql", "fcs", "lex")),
          "cql",
          "The query language: CQL, FCS-QL or LexCQL.");

  static final Shape<Resource.Example> SHAPE =
      Shapes.section(List.of(QUERY, PURPOSE, TYPE)).then(Examples::example);

  private Examples() {}

  private static Optional<Resource.Example> example(Section section, Place place) {
    try {
      if (section.get(TYPE).equals("cql")) {
        CqlParser.parse(section.get(QUERY));
      } else if (section.get(TYPE).equals("lex")) {
        LexReader.read(CqlParser.parse(LexReader.quotedIfPlain(section.get(QUERY))));
      } else {
        FcsQlParser.parse(
            section.get(QUERY), false, scope -> scope.equals("u") || scope.equals("t"));
      }
      return Optional.of(
          new Resource.Example(section.get(TYPE), section.get(QUERY), section.get(PURPOSE)));
    } catch (Refusal refusal) {
      return section.place(QUERY).reject("is no valid query. " + refusal.getMessage());
    }
  }
}
