package org.fcsgateway.adapters.korp;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.CorpusProposal;
import org.fcsgateway.adapters.corpus.cwb.CwbSettings;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: korp}: corpora behind Korp's web API. */
public final class KorpAdapter implements Adapter {
  static final Key<URI> URL =
      Key.required(
          "url", Shapes.HTTP_URL, "The address of Korp's backend, below which /query lies.");
  static final Key<Integer> PAGE_SIZE =
      Key.withDefault(
          "page-size",
          Shapes.integer(1, 100_000),
          "250",
          "How many rows to ask for at most in one call.");
  static final String SENTENCE = "sentence";

  @Override
  public String type() {
    return "korp";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.of(List.<Key<?>>of(URL, PAGE_SIZE), CwbSettings.keys(SENTENCE), Http.KEYS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return CwbSettings.of(settings, SENTENCE)
        .map(corpora -> new KorpBackend(settings.section(), corpora));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) -> {
          KorpApi api =
              new KorpApi(
                  http, URI.create(address.toString().replaceFirst("/(info|query)?(\\?.*)?$", "")));
          List<String> names = lead.choose(api.names(lead.deadline()), name -> name, "corpus");
          Draft draft =
              new Draft()
                  .set(URL, api.root().toString())
                  .saw("Further corpora", names.stream().skip(50).toList());
          return Optional.of(
              CorpusProposal.write(
                  draft,
                  lead,
                  api.describe(names.stream().limit(50).toList(), lead.deadline()),
                  SENTENCE,
                  (corpus, sentence) -> api.samples(corpus, sentence, lead.deadline())));
        });
  }
}
