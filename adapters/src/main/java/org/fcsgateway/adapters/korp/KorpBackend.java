package org.fcsgateway.adapters.korp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.adapters.corpus.cwb.Contents;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.corpus.cwb.CwbSettings;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.SplitBackend;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;

/** The corpora of one Korp. */
final class KorpBackend extends SplitBackend {

  private final Section section;
  private final CorpusSettings settings;
  private final KorpApi api;
  private final Learnt<List<String>, OptionalLong> lookups = new Learnt<>(Learnt.LONG);
  private final Fact<List<Corpus>> corpora = new Fact<>(Learnt.LONG);

  KorpBackend(Section section, CorpusSettings settings) {
    super(new Http(section, section.get(KorpAdapter.URL)));
    this.section = section;
    this.settings = settings;
    api = new KorpApi(http, section.get(KorpAdapter.URL));
  }

  @Override
  protected Round round(Fetch fetch) {
    List<CqpWriter> writers =
        corpora(fetch.deadline()).stream()
            .map(
                corpus ->
                    Contents.cached(
                        corpus, lookups, query -> api.firstMatch(corpus, query, fetch.deadline())))
            .map(contents -> new CqpWriter(contents, settings))
            .toList();
    return new Groups(fetch, settings, writers, section.get(KorpAdapter.PAGE_SIZE)).round(api);
  }

  /**
   * Korp answers a query on an unknown attribute with no hits, so nothing is searched before this
   * check.
   */
  private List<Corpus> corpora(Deadline deadline) {
    return corpora.get(
        () -> {
          CwbSettings.checkVersion(api.cqpVersion(deadline), section.place(KorpAdapter.URL));
          settings.check().names(api.names(deadline));
          List<Corpus> described = api.describe(settings.names(), deadline);
          settings.check().attributes(described);
          settings.check().each(described, new EncodingCheck(api, deadline)::complaint);
          return described;
        });
  }

  @Override
  public void verify(Deadline deadline) {
    try {
      corpora(deadline);
    } catch (Mismatch noted) {
      // Each complaint stands at its line already.
    }
  }

  @Override
  public Layers layers() {
    return settings.layers();
  }

  @Override
  public Set<Ability> abilities() {
    return CqpWriter.ABILITIES;
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return settings.without(scope, restricted);
  }

  @Override
  public Optional<Predicate<Fields>> membership(Filter restricted) {
    return Optional.of(settings.membership(restricted));
  }

  @Override
  public Optional<Vocabulary> fieldValues() {
    return Optional.of(new CorpusNames(settings));
  }
}
