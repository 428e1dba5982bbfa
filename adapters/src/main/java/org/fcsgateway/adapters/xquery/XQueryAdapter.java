package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: xquery}: a collection of eXist-db, or a database of BaseX. */
public final class XQueryAdapter implements Adapter {
  static final Key<URI> URL =
      Key.required(
          "url",
          Shapes.HTTP_URL,
          "The REST address of the collection or database, such as http://localhost:8080/exist/rest/db/letters.");
  static final Key<String> TEXT =
      Key.required(
          "text",
          Shapes.TEXT,
          "The path to the elements that are records, such as //tei:text//tei:p.");
  static final Key<Map<String, String>> FIELDS =
      Key.optional(
          "fields", Shapes.mapOf(Shapes.TEXT), "Fields, each with its path from the record.");
  static final Key<Map<String, String>> NAMESPACES =
      Key.optional(
          "namespaces",
          Shapes.mapOf(Shapes.TEXT),
          "Prefixes for the paths, each with its namespace. The prefix tei is known.");

  @Override
  public String type() {
    return "xquery";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(
            Stream.of(URL, TEXT, FIELDS, NAMESPACES, LexMapping.KEY), Http.KEYS.stream())
        .toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  /** Records are markup, unless the server decides what is a hit. */
  @Override
  public Node.Mapping complete(Node.Mapping written) {
    return written.says(BackendSettings.MATCH.name(), "backend")
        ? withLex(written)
        : withLex(written)
            .withDefault(BackendSettings.FORMAT.name(), new Node.Scalar(written.line(), "xml"));
  }

  /** Records that are entries make a dictionary, unless {@code lex} is false. */
  private static Node.Mapping withLex(Node.Mapping written) {
    String lex = LexMapping.KEY.name();
    if (written.says(lex, "false")) {
      return written.without(lex);
    }
    if (written.find(lex).isPresent()) {
      return written.withDefault(
          TEXT.name(), new Node.Scalar(written.line(), "//tei:entry | //tei:entryFree"));
    }
    return written.says(TEXT.name(), "[^|]*tei:entry(\\[.*])?")
            && !written.says(BackendSettings.MATCH.name(), "backend")
        ? written.withDefault(lex, new Node.Scalar(written.line(), "true"))
        : written;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return PathCheck.isConsistent(settings)
        ? Optional.of(new XQueryBackend(settings))
        : Optional.empty();
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> new CollectionGuesser(http, lead).find(address));
  }
}
