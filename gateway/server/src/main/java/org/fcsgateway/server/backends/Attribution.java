package org.fcsgateway.server.backends;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.server.load.Unavailable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a client which resources a backend's diagnostic or failure is about.
 *
 * @param asked what is missing when the backend fails, such as "hits"
 */
public record Attribution(RunningBackend running, List<Resource> resources, String asked) {
  private static final Logger LOG = LoggerFactory.getLogger(Attribution.class);

  /** What all backends refuse alike is wrong with the request, not with a resource. */
  public static <P> List<Diagnostic> merged(
      List<P> parts, Function<P, Optional<Diagnostic>> refusal, Function<P, List<Diagnostic>> own) {
    if (parts.size() == 1 && refusal.apply(parts.get(0)).isEmpty()) {
      return own.apply(parts.get(0));
    }
    Set<Optional<Diagnostic>> refusals = parts.stream().map(refusal).collect(Collectors.toSet());
    Optional<Diagnostic> common =
        refusals.size() == 1 ? refusals.iterator().next() : Optional.empty();
    return common
        .map(List::of)
        .orElseGet(() -> parts.stream().flatMap(part -> own.apply(part).stream()).toList());
  }

  public void log(Throwable failure) {
    if (Unavailable.is(failure, Unavailable.Reason.UNWANTED)) {
      return;
    }
    LOG.warn("Backend \"{}\" failed: {}", running.name(), running.noteFailure(failure));
    LOG.debug("The failure in full", failure);
  }

  /** Logs the cause, which is not for the client. */
  public Diagnostic failure(Throwable failure, String predicate) {
    log(failure);
    if (failure instanceof BackendFailure known && known.diagnostic().isPresent()) {
      return named(known.diagnostic().get());
    }
    String missing = ". Its " + asked + " are missing.";
    return failure instanceof Unavailable
        ? Code.UNAVAILABLE.with(
            pids(), names() + " " + failure.getMessage() + missing + " Try again later.")
        : Code.GENERAL_ERROR.with(pids(), names() + " " + predicate + missing);
  }

  public Diagnostic named(Diagnostic diagnostic) {
    return new Diagnostic(
        diagnostic.uri(),
        requireNonNullElse(diagnostic.details(), pids()),
        names() + ": " + diagnostic.message());
  }

  private String pids() {
    return resources.stream().map(Resource::pid).collect(joining(","));
  }

  private String names() {
    return resources.stream()
        .limit(10)
        .map(resource -> "\"" + resource.about().titles().get("en") + "\" (" + resource.pid() + ")")
        .collect(joining(", ", "", resources.size() > 10 ? " and more" : ""));
  }
}
