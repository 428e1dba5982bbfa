package org.fcsgateway.server.numbers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.HitWalk;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.sru.HttpStatus;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.tables.TableFormat;

/** How far an answer can be trusted, and why. */
public record Reliability(Count.Precision precision, List<Diagnostic> diagnostics) {
  /** No backend has given anything, so that there is no table. */
  public static final class NoAnswer extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient List<Diagnostic> diagnostics;

    public NoAnswer(List<Diagnostic> diagnostics) {
      super(null, null, false, false);
      this.diagnostics =
          diagnostics.isEmpty()
              ? List.of(Code.UNAVAILABLE.with(null, "There is no resource to search."))
              : diagnostics;
    }
  }

  /** A count with some diagnostics is only as good as those allow. */
  public static Reliability of(Count count, List<Diagnostic> diagnostics) {
    return new Reliability(
        diagnostics.contains(HitWalk.CHANGED)
            ? Count.Precision.ESTIMATE
            : count.isExact() && diagnostics.stream().anyMatch(note -> note.is(Code.PARTIAL_RESULT))
                ? Count.Precision.MINIMUM
                : count.precision(),
        diagnostics);
  }

  public static Reliability of(Result result) {
    return of(result.count(), result.diagnostics());
  }

  /** That of a part which is missing. */
  public static Reliability lacking(Diagnostic reason) {
    return new Reliability(Count.Precision.MINIMUM, List.of(reason));
  }

  public Reliability plus(Reliability other) {
    return new Reliability(
        new Count(0, precision).plus(new Count(0, other.precision)).precision(),
        Stream.concat(diagnostics.stream(), other.diagnostics.stream()).distinct().toList());
  }

  /** The same with a remark that leaves the numbers as good as they are. */
  Reliability hinting(String message) {
    return plus(new Reliability(Count.Precision.EXACT, List.of(Code.FCS_HINT.with(null, message))));
  }

  /** As one backend's share of an answer, which always says why it is not exact. */
  public Reliability named(Attribution attribution) {
    boolean lacksReason =
        !isExact() && diagnostics.stream().allMatch(note -> note.is(Code.FCS_HINT));
    Stream<Diagnostic> reason =
        lacksReason
            ? Stream.of(
                Code.PARTIAL_RESULT.with(
                    null, "It gives no exact total, so there may be more hits."))
            : Stream.empty();
    return new Reliability(
        precision, Stream.concat(reason, diagnostics.stream()).map(attribution::named).toList());
  }

  public boolean isExact() {
    return precision == Count.Precision.EXACT;
  }

  public String word() {
    return precision.name().toLowerCase(Locale.ROOT);
  }

  /** Its members in JSON, or else its columns. */
  public Map<String, Object> written(TableFormat format) {
    Map<String, Object> written = new LinkedHashMap<>(Map.of("precision", word()));
    if (format == TableFormat.JSON) {
      written.put("diagnostics", diagnostics);
    } else {
      written.put("warnings", diagnostics.stream().map(Diagnostic::message).collect(joining(" ")));
    }
    return written;
  }

  /** What a client is told of a failure. */
  public static List<Diagnostic> diagnosticsOf(Throwable failure) {
    return Threads.cause(failure) instanceof NoAnswer none
        ? none.diagnostics
        : List.of(Sru.diagnosticOf(failure));
  }

  /** The answer to a request that has failed. It is JSON whatever format was wanted. */
  public static ResultCache.Response refused(List<Diagnostic> diagnostics) {
    String json = new ObjectMapper().valueToTree(Map.of("diagnostics", diagnostics)) + "\n";
    return new ResultCache.Response(
        HttpStatus.of(diagnostics),
        TableFormat.JSON.type,
        json.getBytes(UTF_8),
        "refused" + Sru.summary(diagnostics),
        false,
        Optional.empty());
  }
}
