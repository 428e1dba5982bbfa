package org.fcsgateway.server.search;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.DictionaryKeys;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.routing.BareHit;
import org.fcsgateway.server.routing.Excerpt;
import org.fcsgateway.server.routing.HitTree;
import org.fcsgateway.server.routing.LexView;
import org.fcsgateway.server.routing.TokenTimes;
import org.jspecify.annotations.Nullable;

/** One backend's part in an inquiry: what it was asked, and what it has answered so far. */
final class BackendSearch {

  private final RunningBackend running;
  private final List<Resource> resources;
  private final Inquiry inquiry;
  private final int number;
  private final Attribution attribution;
  private final List<Diagnostic> notes = new ArrayList<>();
  private @Nullable SearchPlan plan;
  private final Deadline deadline;
  private @Nullable Result result;
  private @Nullable Diagnostic trouble;
  private boolean refused;
  private Map<Hit, Tokens> tokens = Map.of();
  private List<Ranked> ranked = List.of();

  /** Where its hits have been seen to end although the backend has more. */
  private long end = Interleaving.ENDLESS;

  private Optional<Instant> snapshot = Optional.empty();

  /** Takes its number among the parts of the inquiry. */
  BackendSearch(RunningBackend running, List<Resource> resources, Inquiry inquiry, int number) {
    this.number = number;
    this.running = running;
    this.resources = resources;
    deadline = running.deadline();
    this.inquiry = inquiry;
    attribution = new Attribution(running, resources, "hits");
    try {
      plan = SearchPlan.of(inquiry, running, resources);
      notes.addAll(plan.shortcomings());
    } catch (Refusal refusal) {
      fail(refusal);
    }
  }

  /**
   * Asks for a window of the backend's hits. Never fails: a failure becomes the part's diagnostic.
   */
  CompletableFuture<?> ask(Window window) {
    return rank(window)
        .thenCompose(asked -> lookUpTokens(result == null ? List.of() : result.hits()));
  }

  /** The same without the tokens, of which an arranged page needs few. */
  CompletableFuture<?> rank(Window window) {
    if (plan == null) {
      return CompletableFuture.completedFuture(this);
    }
    return new Searcher(running)
        .search(plan, window, inquiry.requester(), deadline)
        .handle(
            (answered, failure) -> {
              if (failure == null) {
                take(answered);
              } else {
                breakOff(window, Threads.cause(failure));
              }
              return this;
            });
  }

  List<Ranked> ranked() {
    return ranked;
  }

  CompletableFuture<?> lookUpTokens(List<Hit> hits) {
    return hits.isEmpty() || (layers().all().isEmpty() && !times().areInLink())
        ? CompletableFuture.completedFuture(this)
        : new HitTokens(running)
            .of(hits, inquiry.requester(), running.deadline())
            .thenAccept(found -> tokens = found);
  }

  private TokenTimes times() {
    return new TokenTimes(running.settings(), running.layers());
  }

  /** Those of the Advanced view, if that is sent. */
  private Layers layers() {
    return inquiry.showsLayers() ? running.layers() : Layers.NONE;
  }

  private void take(Searcher.Answer answer) {
    result = answer.result();
    snapshot = answer.snapshot();
    ranked = answer.ranked();
    if (!result.count().isExact() && result.isEnded()) {
      end = Math.min(end, result.certain());
      notes.addAll(result.diagnostics());
    }
  }

  /** The hits of an earlier answer stay, if the page starts among them. */
  private void breakOff(Window window, Throwable failure) {
    if (result != null && hit(window.start()).isPresent()) {
      end = Math.min(end, result.window().start() + result.hits().size());
    } else {
      result = null;
      snapshot = Optional.empty();
    }
    fail(failure);
  }

  private void fail(Throwable failure) {
    refused = failure instanceof Refusal;
    trouble =
        failure instanceof Refusal refusal
            ? refusal.diagnostic()
            : attribution.failure(failure, "could not be searched");
  }

  /** The date of the snapshot that has answered, if one has. */
  Optional<Instant> snapshot() {
    return snapshot;
  }

  boolean hasAnswered() {
    return result != null && trouble == null;
  }

  /** Why the backend cannot run such a query, if that is so. */
  Optional<Diagnostic> refusal() {
    return Optional.ofNullable(refused && result == null ? trouble : null);
  }

  Count count() {
    if (result == null) {
      return Count.minimum(0);
    }
    boolean missesHits =
        end != Interleaving.ENDLESS
            || result.diagnostics().stream()
                .anyMatch(diagnostic -> diagnostic.is(Code.PARTIAL_RESULT));
    return missesHits && result.count().isExact()
        ? Count.minimum(result.count().value())
        : result.count();
  }

  Page.Share share() {
    return new Page.Share(resources, count());
  }

  long certain() {
    return result == null ? 0 : Math.min(end, result.certain());
  }

  /** How many slots it fills when hits are taken in turn. */
  long length() {
    return result == null
        ? 0
        : result.count().isExact() ? Math.min(end, result.count().value()) : end;
  }

  /** Whether the last answer tells all that a new one for this window would. */
  boolean covers(Window window) {
    Result known = requireNonNull(result);
    if (trouble != null) {
      return true; // Asking again would fail again.
    }
    return known.window().start() == window.start()
        ? known.window().end() >= window.end()
        : hit(window.start()).isPresent() && hit(window.end() - 1).isPresent();
  }

  Optional<Facet> facet(String index) {
    String field = plan == null ? null : plan.facetFields().get(index);
    return Optional.ofNullable(result == null || field == null ? null : result.facets().get(field));
  }

  /** How it reads the values of an index's facet. */
  Optional<ValueReader> facetReader(String index) {
    return Optional.ofNullable(plan)
        .flatMap(
            own ->
                Optional.ofNullable(own.facetFields().get(index)).map(own.search().values()::of));
  }

  Optional<Hit> hit(long index) {
    Result known = requireNonNull(result);
    long at = index - known.window().start();
    return at >= 0 && at < known.hits().size()
        ? Optional.of(known.hits().get((int) at))
        : Optional.empty();
  }

  List<Page.Entry> render(List<Hit> hits) {
    List<Hit> readable = new ArrayList<>(hits);
    readable.removeIf(hit -> Excerpt.surrogate(hit).isPresent());
    List<Page.Entry> entries =
        new ArrayList<>(readable.isEmpty() ? List.of() : transform(readable));
    for (int i = 0; entries.size() < hits.size(); i++) {
      Optional<Diagnostic> reason = Excerpt.surrogate(hits.get(i));
      if (reason.isPresent()) {
        entries.add(i, new Page.Surrogate(attribution.named(reason.get())));
      }
    }
    return entries;
  }

  private Map<String, String> metadata() {
    return inquiry.views().contains(HitTree.METADATA) ? running.fields().shown() : Map.of();
  }

  private Optional<LexView> lexView() {
    return running.lexFields().isEmpty() || inquiry.lexFields().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new LexView(
                inquiry.lexFields(),
                DictionaryKeys.language(running, inquiry.scope().catalogue()),
                "b" + number,
                running.isExact(),
                inquiry.query() instanceof Query.Lex));
  }

  private List<? extends Page.Entry> transform(List<Hit> hits) {
    Catalogue catalogue = inquiry.scope().catalogue();

    try {
      List<Optional<String>> owners =
          hits.stream().map(hit -> catalogue.owner(resources, hit.origin().fields())).toList();
      List<String> records =
          bare(hits, owners).map(running.routes()::render).orElseGet(() -> fromTree(hits, owners));
      return IntStream.range(0, hits.size())
          .mapToObj(
              i ->
                  new Page.Rendered(
                      records.get(i),
                      hits.get(i).origin().tokens() == null
                          ? OptionalInt.of(hits.get(i).sentence())
                          : OptionalInt.empty(),
                      owners.get(i)))
          .toList();
    } catch (RuntimeException e) {
      trouble = attribution.failure(e, "could not be shown");
      return Collections.nCopies(hits.size(), new Page.Surrogate(trouble));
    }
  }

  /** Nothing if a record is to show more than its text. */
  private Optional<List<BareHit>> bare(List<Hit> hits, List<Optional<String>> owners) {
    if (!running.routes().takesBareHits()
        || inquiry.conversion().isPresent()
        || !requireNonNull(plan).search().views().isEmpty()
        || !layers().all().isEmpty()
        || lexView().isPresent()
        || !metadata().isEmpty()) {
      return Optional.empty();
    }
    TokenTimes times = times();
    List<BareHit> bare = new ArrayList<>(hits.size());
    for (int i = 0; i < hits.size(); i++) {
      Optional<BareHit> next =
          BareHit.of(
              hits.get(i), Optional.ofNullable(tokens.get(hits.get(i))), owners.get(i), times);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      bare.add(next.get());
    }
    return Optional.of(bare);
  }

  private List<String> fromTree(List<Hit> hits, List<Optional<String>> owners) {
    HitTree tree =
        new HitTree(
            running.settings(),
            requireNonNull(plan).search().views(),
            layers(),
            lexView(),
            metadata(),
            times(),
            hits.size());
    if (inquiry.views().contains(HitTree.TIMESTAMPS)) {
      tree.showTimes();
    }
    for (int i = 0; i < hits.size(); i++) {
      tree.add(hits.get(i), Optional.ofNullable(tokens.get(hits.get(i))), owners.get(i));
    }
    notes.addAll(tree.diagnostics());
    return running.routes().render(tree.document(), hits.size(), inquiry.conversion());
  }

  /** What the client must know about this part, each diagnostic naming the resources. */
  List<Diagnostic> diagnostics() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (result != null) {
      notes.forEach(diagnostic -> diagnostics.add(attribution.named(diagnostic)));
      result.diagnostics().forEach(diagnostic -> diagnostics.add(attribution.named(diagnostic)));
    }
    if (trouble != null) {
      diagnostics.add(refused ? attribution.named(trouble) : trouble);
    }
    return List.copyOf(new LinkedHashSet<>(diagnostics));
  }
}
