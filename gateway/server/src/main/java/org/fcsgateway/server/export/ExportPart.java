package org.fcsgateway.server.export;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.HitWalk;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.numbers.Reliability;
import org.fcsgateway.server.search.SearchPlan;
import org.fcsgateway.server.walk.Subject;
import org.fcsgateway.server.walk.Walk;
import org.fcsgateway.server.walk.Walks;

/**
 * One backend's share of an export.
 *
 * @param announced what was known of it before the first row
 */
record ExportPart(
    SearchPlan plan,
    List<Resource> resources,
    Requester requester,
    Reliability announced,
    Optional<Instant> snapshot) {
  /** Learns what the rows will have to say of themselves. Throws if the backend fails. */
  static ExportPart foreseen(
      SearchPlan plan, List<Resource> resources, Requester requester, Deadline life) {
    Subject subject = plan.subject();
    Reliability hints = Reliability.of(Count.exact(0), plan.shortcomings());
    return new Walks(subject, requester)
        .runPatiently(
            life,
            walk -> {
              Result known = walk.outlook();
              Reliability own =
                  Reliability.of(
                      known.count().precision() == Count.Precision.MINIMUM
                          ? known.count()
                          : Count.exact(0),
                      known.diagnostics());
              return new ExportPart(plan, resources, requester, own.plus(hints), walk.snapshot());
            });
  }

  RunningBackend running() {
    return plan.subject().running();
  }

  Attribution attribution() {
    return new Attribution(running(), resources, "hits");
  }

  /** Does some work in one state of the data. Throws unless that was as whole as the rows say. */
  <T> T read(Deadline life, Function<Walk, T> work, Function<T, Result> outcome) {
    T done;
    try {
      done = new Walks(plan.subject(), requester).runPatiently(life, work);
    } catch (Export.Unwritten e) {
      throw e;
    } catch (RuntimeException e) {
      throw failure(attribution(), e, life);
    }
    Result result = outcome.apply(done);
    // A hit that was not delivered has a row with a note, unless a filter had to read it.
    Reliability reliability =
        Reliability.of(
            result.count(),
            result.diagnostics().stream()
                .filter(
                    note -> !note.equals(Walk.UNDELIVERED) || plan.subject().sieve().testsHits())
                .toList());
    List<Diagnostic> news =
        reliability.diagnostics().stream()
            .filter(note -> note.is(Code.PARTIAL_RESULT) && !announced.diagnostics().contains(note))
            .toList();
    if (!news.isEmpty()
        || reliability.diagnostics().contains(HitWalk.CHANGED)
        || (!reliability.isExact() && announced.isExact())) {
      throw new Reliability.NoAnswer(
          List.of(
              attribution()
                  .named(
                      news.isEmpty()
                          ? Code.PARTIAL_RESULT.with(
                              null, "It cannot be told whether it has given all its hits.")
                          : news.get(0))));
    }
    return done;
  }

  static Reliability.NoAnswer failure(
      Attribution attribution, RuntimeException cause, Deadline life) {
    return new Reliability.NoAnswer(
        List.of(
            cause instanceof Refusal refusal
                ? attribution.named(refusal.diagnostic())
                : life.isOver()
                    ? Code.UNAVAILABLE.with(
                        null, "The export was cancelled, or has taken too long.")
                    : attribution.failure(cause, "could not be exported")));
  }
}
