package org.fcsgateway.adapters.cqp;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.adapters.corpus.cwb.Concordance;
import org.fcsgateway.adapters.corpus.cwb.Contents;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.corpus.cwb.CwbSettings;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;

/** The steps of {@code routes/cqp.yaml}. */
final class CqpBackend implements Backend {
  private record Scripts(List<CqpScript> all) {
    /** As {@code search --explain} shows them. */
    @Override
    public String toString() {
      return all.stream()
          .map(script -> script.corpus().id() + ";\n" + script.write(1))
          .collect(joining());
    }
  }

  private final Section section;
  private final CorpusSettings settings;
  private final Pool pool;
  private final Learnt<List<String>, OptionalLong> lookups = new Learnt<>(Learnt.LONG);
  private final Vocabulary vocabulary;
  private final Fact<List<Corpus>> corpora = new Fact<>(Learnt.LONG);

  CqpBackend(Section section, CorpusSettings settings, Pool pool) {
    this.section = section;
    this.settings = settings;
    this.pool = pool;
    vocabulary = new CqpVocabulary(pool, this::writers);
  }

  @Override
  public Map<String, Object> beans() {
    return Map.of(
        "translate",
        (Processor) this::translate,
        "pool",
        (Processor) this::call,
        "read",
        (Processor) this::read);
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    exchange
        .getMessage()
        .setBody(
            new Scripts(
                writers(fetch.deadline()).stream()
                    .flatMap(writer -> CqpScript.of(fetch.search(), writer).stream())
                    .toList()));
  }

  private void call(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    List<CqpScript> scripts = exchange.getMessage().getBody(Scripts.class).all();
    Concordance concordance =
        pool.with(
            session -> session.holds(scripts),
            fetch.deadline(),
            session ->
                new MatchReader(session, settings, fetch.deadline())
                    .read(
                        scripts,
                        session.run(fetch.search().query(), scripts, fetch.deadline()),
                        fetch.offset(),
                        fetch.size()));
    exchange.getMessage().setBody(concordance);
  }

  private void read(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Concordance concordance = exchange.getMessage().getBody(Concordance.class);
    List<Candidate> candidates =
        concordance.lines().stream()
            .map(line -> line.candidate(fetch.search().query(), settings))
            .toList();
    exchange
        .getMessage()
        .setBody(
            Concordance.batch(fetch, candidates, concordance.total(), writers(fetch.deadline())));
  }

  private List<CqpWriter> writers(Deadline deadline) {
    return corpora(deadline).stream()
        .map(
            corpus ->
                Contents.cached(
                    corpus,
                    lookups,
                    query ->
                        pool.with(
                            any -> true,
                            deadline,
                            session -> session.firstMatch(corpus, query, deadline))))
        .map(contents -> new CqpWriter(contents, settings))
        .toList();
  }

  private List<Corpus> corpora(Deadline deadline) {
    return corpora.get(
        () ->
            pool.with(
                session -> true,
                deadline,
                session -> {
                  CwbSettings.checkVersion(session.greeting(), section.place(CqpAdapter.COMMAND));
                  settings.check().names(session.corpora());
                  List<Corpus> described =
                      settings.names().stream()
                          .map(name -> session.describe(name, deadline))
                          .toList();
                  settings.check().attributes(described);
                  return described;
                }));
  }

  @Override
  public void verify(Deadline deadline) {
    try {
      corpora(deadline);
    } catch (Pool.NoProgram e) {
      section.problem(
          CqpAdapter.COMMAND,
          "the program \""
              + section.get(CqpAdapter.COMMAND).get(0)
              + "\" cannot be run. Install the Corpus Workbench, or give the full path of cqp in \"command\".");
    } catch (Mismatch noted) {
      // Each complaint stands at its line already.
    }
  }

  /** Where searches hold all processes, one more is started just to see that it answers. */
  @Override
  public boolean ping(Deadline deadline) {
    if (!pool.isBusy()) {
      return false;
    }
    try (Pool spare = pool.spare()) {
      settings.check().names(spare.with(any -> true, deadline, Session::corpora));
      return true;
    }
  }

  @Override
  public Optional<Vocabulary> vocabulary() {
    return Optional.of(vocabulary);
  }

  @Override
  public Layers layers() {
    return settings.layers();
  }

  @Override
  public Set<Ability> abilities() {
    return Stream.concat(CqpWriter.ABILITIES.stream(), Stream.of(Ability.TRUE_PAGES))
        .collect(Collectors.toSet());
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
  public void close() {
    pool.close();
  }
}
