package org.fcsgateway.adapters.starts;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: starts}: the sources of a STARTS resource. */
public final class StartsAdapter implements Adapter {
  static final Key<URI> URL =
      Key.required(
          "url",
          Shapes.HTTP_URL,
          "The address of the SResource object, or of one source's SMetaAttributes.");
  static final Key<List<URI>> HOSTS =
      Key.optional(
          "hosts",
          Shapes.listOf(Shapes.HTTP_URL),
          "Further hosts, as http://HOST:PORT, that the sources may be on.");
  static final Key<Integer> MAX_DOCUMENTS =
      Key.withDefault(
          "max-documents",
          Shapes.integer(1, 1_000_000),
          "1000",
          "Up to how many documents of a source the count is exact.");

  @Override
  public String type() {
    return "starts";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(Stream.of(URL, HOSTS, MAX_DOCUMENTS), Http.KEYS.stream()).toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    settings
        .fields()
        .forEach(
            (field, place) -> {
              if (!field.matches("[A-Za-z][-A-Za-z0-9]*")) {
                place.reject(
                    "has \""
                        + field
                        + "\", which cannot name a field of STARTS. Use a name such as title or author.");
              }
            });
    return Optional.of(new StartsBackend(settings));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) ->
            Optional.of(SoifReader.read(http.get(address, lead.deadline()).text()).get(0))
                .filter(object -> object.is("SResource") || object.is("SMetaAttributes"))
                .map(
                    object ->
                        new Draft()
                            .titled(object.text("source-name"))
                            .set(URL, address.toString())));
  }
}
