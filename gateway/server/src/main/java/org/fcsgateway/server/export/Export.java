package org.fcsgateway.server.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.PageOfHits;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.numbers.Reliability;
import org.fcsgateway.server.numbers.TableRequest;
import org.fcsgateway.server.search.Arrangement;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.search.SearchPlan;
import org.fcsgateway.server.search.Searcher;
import org.fcsgateway.server.search.Selection;
import org.fcsgateway.server.sru.request.Arranging;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.tables.TableFormat;
import org.fcsgateway.server.tables.TableWriter;
import org.fcsgateway.server.walk.Walk;

/**
 * One export. It has each hit once, or else it throws, and leaves what it has written visibly
 * broken.
 */
public final class Export {
  public static final String PATH = "/export";

  /** A client that reads slowly must not keep a snapshot or a transaction open for ever. */
  public static final Duration LONGEST = Duration.ofHours(1);

  private static final List<String> PARAMETERS =
      List.of(Arranging.SORT, Arranging.SAMPLE, Arranging.SEED);

  /** The rows could not be handed over. */
  static final class Unwritten extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritten(IOException cause) {
      super(cause);
    }
  }

  private final TableRequest request;
  private final Deadline life;
  private final List<ExportPart> parts = new ArrayList<>();
  private Reliability reliability;
  private long rows;

  /** Asks each backend what there is to know beforehand, and waits for that. */
  public Export(Federation federation, Origin origin, Form form, Deadline life) {
    this.life = life;
    request = TableRequest.read(federation, origin, form, PARAMETERS);
    reliability =
        new Reliability(
            request.inquiry().scope().noHits().precision(), request.search().diagnostics());
    Set<String> withheld = withheld();
    List<Diagnostic> refusals = new ArrayList<>();
    request
        .backends()
        .forEach(
            (running, all) -> {
              List<Resource> resources =
                  all.stream().filter(resource -> !isWithheld(resource)).toList();
              if (!resources.isEmpty()) {
                foresee(running, resources).ifPresent(refusals::add);
              }
            });
    if (!withheld.isEmpty()) {
      reliability =
          reliability.plus(
              Reliability.lacking(
                  Code.NOT_AUTHORISED.with(
                      String.join(",", withheld),
                      "These resources cannot be exported, so their hits are left out: "
                          + String.join(", ", withheld)
                          + ".")));
    }
    if (parts.isEmpty()) {
      throw new Reliability.NoAnswer(
          withheld.isEmpty() && Set.copyOf(refusals).size() == 1
              ? refusals.subList(0, 1)
              : reliability.diagnostics());
    }
  }

  private Catalogue catalogue() {
    return request.inquiry().scope().catalogue();
  }

  private boolean isWithheld(Resource resource) {
    return catalogue()
        .lineage(resource)
        .map(Resource::pid)
        .anyMatch(request.federation().unexported()::contains);
  }

  /** The topmost of those that were asked for, or are a part of one. */
  private Set<String> withheld() {
    Set<String> pids = new LinkedHashSet<>();
    Deque<Resource> left =
        new ArrayDeque<>(
            request.federation().unexported().isEmpty()
                ? List.of()
                : request.inquiry().scope().resources());
    for (Resource next = left.poll(); next != null; next = left.poll()) {
      if (isWithheld(next)) {
        pids.add(next.pid());
      } else {
        left.addAll(next.children());
      }
    }
    return pids;
  }

  /** Adds a backend's part, or gives the reason why it cannot have such a search. */
  private Optional<Diagnostic> foresee(RunningBackend running, List<Resource> resources) {
    Inquiry inquiry = request.inquiry();
    Attribution attribution = new Attribution(running, resources, "hits");
    SearchPlan plan;
    try {
      plan = planOf(running, resources);
    } catch (Refusal e) {
      reliability = reliability.plus(Reliability.lacking(attribution.named(e.diagnostic())));
      return Optional.of(e.diagnostic());
    }
    try {
      ExportPart part = ExportPart.foreseen(plan, resources, inquiry.requester(), life);
      parts.add(part);
      reliability = reliability.plus(part.announced().named(attribution));
      return Optional.empty();
    } catch (RuntimeException e) {
      throw ExportPart.failure(attribution, e, life);
    }
  }

  /**
   * A record of a resource that has export off stays out, through whichever resource it is found.
   */
  private SearchPlan planOf(RunningBackend running, List<Resource> resources) {
    Inquiry inquiry = request.inquiry();
    Set<String> unexported = request.federation().unexported();
    SearchPlan whole = SearchPlan.of(inquiry, running, resources);
    if (catalogue().resourcesOf(running.name()).stream()
        .map(Resource::pid)
        .noneMatch(unexported::contains)) {
      return whole;
    }
    SearchPlan rest =
        SearchPlan.of(
            inquiry,
            running,
            resources,
            new RestrictedFilter(
                running,
                catalogue(),
                inquiry.scope().access().closed().unmet()::contains,
                unexported));
    Function<SearchPlan, Count> count =
        plan ->
            new Searcher(running)
                .search(plan, new Window(0, 0), inquiry.requester(), running.deadline())
                .thenApply(answer -> answer.result().count())
                .exceptionally(failure -> Count.minimum(0))
                .join();
    if (withheld().isEmpty()
        && !count.apply(whole).equals(Count.exact(count.apply(rest).value()))) {
      reliability =
          reliability.plus(
              Reliability.lacking(
                  Code.NOT_AUTHORISED.with(
                      null,
                      "Hits that also lie in a resource which cannot be exported are left out.")));
    }
    return rest;
  }

  public TableFormat format() {
    return request.format();
  }

  /** Whether the rows are all hits, and why not. */
  public Reliability reliability() {
    return reliability;
  }

  /** The date of the oldest snapshot. */
  public Optional<Instant> snapshot() {
    return parts.stream().flatMap(part -> part.snapshot().stream()).min(Comparator.naturalOrder());
  }

  /** How many have been written. */
  public long rows() {
    return rows;
  }

  /** Throws an {@link IOException} only for the stream's sake. */
  public void write(OutputStream out) throws IOException {
    Arrangement arrangement = request.inquiry().arrangement();
    Map<String, Object> about = request.asked();
    arrangement
        .sample()
        .ifPresent(size -> about.put("sample", size + " with seed " + arrangement.seed()));
    about.putAll(reliability.written(format()));
    Columns columns =
        new Columns(
            parts.stream().map(ExportPart::running).toList(), format().isFlat(), about.keySet());
    TableWriter writer = format().open(out, columns.names(), about);
    BiFunction<ExportPart, Optional<Instant>, HitRows> rowsOf =
        (part, snapshot) ->
            new HitRows(
                part.running(),
                part.resources(),
                catalogue(),
                columns,
                TableRequest.day(snapshot),
                cells -> write(cells, writer));
    try {
      if (arrangement.isNone() && request.inquiry().sort().isEmpty()) {
        parts.forEach(
            part ->
                part.read(
                    life,
                    walk -> stream(walk, rowsOf.apply(part, walk.snapshot())),
                    result -> result));
      } else {
        arrange(rowsOf);
      }
      // Only a row can say in such a file that hits are missing.
      if (rows == 0 && format() != TableFormat.JSON && !reliability.isExact()) {
        throw new Reliability.NoAnswer(reliability.diagnostics());
      }
    } catch (Unwritten e) {
      throw new IOException(e);
    } catch (RuntimeException | OutOfMemoryError e) {
      List<Diagnostic> reasons = Reliability.diagnosticsOf(e);
      writer.breakOff(reasons.get(0).message());
      throw new Reliability.NoAnswer(reasons);
    }
    writer.end();
  }

  private static Result stream(Walk walk, HitRows rows) {
    List<Layers.Layer> layers = rows.layers();
    Result result =
        walk.hits(
            List.of(),
            layers,
            found -> {
              Optional<Tokens> tokens = layers.isEmpty() ? Optional.empty() : found.tokens();
              found
                  .hits()
                  .forEach(
                      hit ->
                          rows.add(
                              PageOfHits.shown(hit),
                              hit.origin().tokens() == null ? tokens : Optional.empty()));
            });
    rows.flush();
    return result;
  }

  private void arrange(BiFunction<ExportPart, Optional<Instant>, HitRows> rowsOf) {
    Arrangement arrangement = request.inquiry().arrangement();
    List<Searcher.Answer> answers =
        parts.stream()
            .map(
                part ->
                    part.read(
                        life,
                        walk ->
                            new Selection(walk, arrangement, new Window(0, Long.MAX_VALUE)).run(),
                        Searcher.Answer::result))
            .toList();
    List<HitRows> writers =
        IntStream.range(0, parts.size())
            .mapToObj(i -> rowsOf.apply(parts.get(i), answers.get(i).snapshot()))
            .toList();
    int last = 0;
    for (Arrangement.Pick pick :
        arrangement.merge(answers.stream().map(Searcher.Answer::ranked).toList())) {
      if (pick.list() != last) {
        writers.get(last).flush();
      }
      last = pick.list();
      writers.get(last).add(answers.get(last).ranked().get(pick.index()).hit(), Optional.empty());
    }
    writers.get(last).flush();
  }

  private void write(Map<String, Object> cells, TableWriter writer) {
    try {
      writer.row(cells);
      rows++;
    } catch (IOException e) {
      throw new Unwritten(e);
    }
  }
}
