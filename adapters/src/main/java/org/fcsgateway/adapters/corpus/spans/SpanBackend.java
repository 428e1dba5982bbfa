package org.fcsgateway.adapters.corpus.spans;

import java.net.URI;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** The corpora of one such engine. */
public final class SpanBackend extends HttpBackend {
  private static final Key<Integer> PAGE_SIZE =
      Key.withDefault(
          "page-size",
          Shapes.integer(1, 100_000),
          "1000",
          "How many sentences to ask for at most in one call.");

  /** What sentences are called by default. */
  public static final String SENTENCE = "s";

  /** Up to so many hits the matcher counts, which needs no trust. */
  private static final int FEW = 200;

  /** The page that is being asked for. */
  private record Asked(SpanPlan plan, Position from, SpanRequest request) {}

  /** A page of one part, which may lead on to the next. */
  private record PartBatch(
      List<Candidate> candidates,
      boolean hasMore,
      Optional<Object> cursorAtEnd,
      Optional<Count> total,
      List<Diagnostic> diagnostics)
      implements Batch {}

  /** What one search has learnt, and need not ask again for each page. */
  private record Notes(Map<Search, SpanPlan> plans, Map<List<Object>, Count> counts) {}

  private final Section section;
  private final CorpusSettings settings;

  private final Engine engine;
  private final Learnt<List<String>, Boolean> lookups = new Learnt<>(Learnt.LONG);
  private final Map<Deadline, Notes> notes = Collections.synchronizedMap(new WeakHashMap<>());
  private final Fact<List<EngineCorpus>> corpora = new Fact<>(Learnt.LONG);

  private SpanBackend(BackendSettings settings, Http http, Engine engine) {
    super(http);
    section = settings.section();
    this.settings = new CorpusSettings(settings, SENTENCE);

    this.engine = engine;
  }

  public static List<Key<?>> keys(Key<URI> url) {
    return Stream.concat(
            Stream.of(
                url,
                CorpusSettings.CORPUS,
                CorpusSettings.LAYERS,
                CorpusSettings.sentenceKey(SENTENCE),
                PAGE_SIZE),
            Http.KEYS.stream())
        .toList();
  }

  /** Sets one up, or notes why the settings cannot work. */
  public static Optional<Backend> open(
      BackendSettings settings, Key<URI> url, BiFunction<Http, URI, Engine> engine) {
    Section section = settings.section();
    if (section.has(BackendSettings.FORMAT)) {
      return section
          .place(BackendSettings.FORMAT)
          .reject("cannot hold here: tokens have no markup. Remove the line.");
    }
    if (!settings.requires(
        BackendSettings.Match.EXACT,
        "the engine would report overlapping spans, so the gateway decides")) {
      return Optional.empty();
    }
    Http http = new Http(section, section.get(url));
    return Optional.of(new SpanBackend(settings, http, engine.apply(http, section.get(url))));
  }

  @Override
  protected Request request(Fetch fetch) {
    SpanPlan plan = plan(fetch.search(), fetch.deadline());
    if (plan.parts().isEmpty()) {
      return Request.NONE;
    }
    Position from =
        fetch.cursor() instanceof String cursor ? Position.parse(cursor) : locate(plan, fetch);
    SpanPlan.Part part = plan.parts().get(Math.min(from.part(), plan.parts().size() - 1));
    SpanRequest page = part.page(from.offset(), Math.min(fetch.size(), section.get(PAGE_SIZE)));
    Position start = new Position(plan.parts().indexOf(part), from.offset(), from.sentence());
    return Request.to(part.corpus().address())
        .submit(part.corpus().form(page))
        .noting(new Asked(plan, start, page));
  }

  private Position locate(SpanPlan plan, Fetch fetch) {
    Position position = new Position(0, fetch.offset());
    for (SpanPlan.Part part : plan.parts().subList(0, plan.parts().size() - 1)) {
      long size = size(part, fetch.deadline()).value();
      if (position.offset() < size) {
        break;
      }
      position = new Position(position.part() + 1, position.offset() - size);
    }
    return position;
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    Fetch fetch = call.fetch();
    Asked asked = call.note(Asked.class);
    List<SpanPlan.Part> parts = asked.plan().parts();
    int own = asked.from().part();
    SpanPlan.Part part = parts.get(own);
    SpanPage page = part.corpus().read(answer, asked.request(), fetch.deadline());
    SpanCandidates reader = new SpanCandidates(fetch.search().query(), layers(), fetch.deadline());
    List<Candidate> candidates = reader.of(page, part, asked.from());
    // A page past a limit of the server's may be empty, and count nothing.
    long offset = asked.from().offset();
    boolean hasMore =
        page.hasMore()
            || (page.total().value() < offset && size(part, fetch.deadline()).value() > offset);
    Count total = page.total();
    Optional<Object> next = Optional.empty();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Count other = i == own ? Count.exact(0) : size(parts.get(i), fetch.deadline());
      total = total.plus(other);
      if (i > own && !hasMore && !other.equals(Count.exact(0))) {
        next = Optional.of(new Position(i, 0).write());
      }
    }
    return new PartBatch(
        candidates,
        hasMore || next.isPresent(),
        next,
        Optional.of(total),
        Stream.of(asked.plan().warnings(), page.diagnostics(), reader.warnings())
            .<Diagnostic>flatMap(Collection::stream)
            .toList());
  }

  /**
   * The true count lies between those of a wide and a narrow query. So where they agree, it is
   * known.
   */
  @Override
  public OptionalLong count(Search search, Deadline deadline) {
    SpanPlan plan = plan(search, deadline);
    if (!plan.warnings().isEmpty()
        || plan.parts().stream()
            .anyMatch(part -> part.wide().isEmpty() || part.narrow().isEmpty())) {
      return OptionalLong.empty();
    }
    Count most = sum(plan, SpanPlan.Part::wide, deadline);
    boolean isKnown =
        most.isExact()
            && most.value() > FEW
            && plan.parts().stream()
                .allMatch(part -> part.corpus().countsOnly(part.scope(), deadline))
            && sum(plan, SpanPlan.Part::narrow, deadline).equals(most)
            && plan.parts().stream().noneMatch(part -> mayNest(part, deadline));
    return isKnown ? OptionalLong.of(most.value()) : OptionalLong.empty();
  }

  /** The engine would count what lies in a nested sentence once for each level. */
  private boolean mayNest(SpanPlan.Part part, Deadline deadline) {
    return part.nested().stream()
        .anyMatch(
            spans -> !count(part.corpus(), spans, part.scope(), deadline).equals(Count.exact(0)));
  }

  private Count sum(
      SpanPlan plan, Function<SpanPlan.Part, Optional<String>> query, Deadline deadline) {
    return plan.parts().stream()
        .map(part -> count(part.corpus(), query.apply(part).orElseThrow(), part.scope(), deadline))
        .reduce(Count.exact(0), Count::plus);
  }

  private Count size(SpanPlan.Part part, Deadline deadline) {
    return count(part.corpus(), part.spans(), part.scope(), deadline);
  }

  private Count count(EngineCorpus corpus, String spans, List<Filter> scope, Deadline deadline) {
    SpanRequest request = new SpanRequest(spans, scope, 0, 0, 0);
    return notes(deadline)
        .counts()
        .computeIfAbsent(
            List.of(corpus.description(), request),
            absent -> request.ask(corpus, http, deadline).total());
  }

  private SpanPlan plan(Search search, Deadline deadline) {
    Planner.Counter counter = (corpus, spans, scope) -> count(corpus, spans, scope, deadline);
    return notes(deadline)
        .plans()
        .computeIfAbsent(
            search,
            absent ->
                new Planner(settings, lookups, counter, search, deadline).plan(corpora(deadline)));
  }

  private Notes notes(Deadline deadline) {
    return notes.computeIfAbsent(
        deadline, absent -> new Notes(new ConcurrentHashMap<>(), new ConcurrentHashMap<>()));
  }

  /** An unknown name gives no hits or an empty value, so nothing is searched before this check. */
  private List<EngineCorpus> corpora(Deadline deadline) {
    return corpora.get(
        () -> {
          List<EngineCorpus> opened =
              settings.names().stream()
                  .map(
                      name ->
                          engine
                              .open(name, settings, deadline)
                              .orElseThrow(
                                  () ->
                                      Mismatch.at(
                                          section.place(CorpusSettings.CORPUS),
                                          "there is no corpus \""
                                              + name
                                              + "\". "
                                              + Problems.hint(
                                                  name,
                                                  engine.corpora(deadline),
                                                  "The corpora are"))))
                  .toList();
          settings.check().attributes(opened.stream().map(EngineCorpus::description).toList());
          return opened;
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
  public List<String> advice(Deadline deadline) {
    return corpora(deadline).stream()
        .flatMap(corpus -> corpus.advice().stream())
        .distinct()
        .toList();
  }

  @Override
  public Layers layers() {
    return settings.layers();
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        BackendSettings.Match.EXACT, Ability.FACETS, Ability.ALL_RECORDS, Ability.TRUE_PAGES);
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
    return Optional.of(new SpanValues(http, settings, this::corpora));
  }
}
