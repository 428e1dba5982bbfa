package org.fcsgateway.server.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.audit.Audit;
import org.fcsgateway.server.audit.Report;
import org.fcsgateway.server.audit.RestrictionAudit;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.federation.Federation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Validate a configuration, reach each backend, search each resource and audit the hits.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:All works, perhaps with warnings.", "1:Something does not work."})
final class CheckCommand implements Callable<Integer> {
  private static final int PROBES = 100;
  private static final Duration FOR_AUDITS = Duration.ofSeconds(45);

  private static final Duration SLOW = Duration.ofSeconds(2);

  private static final String COMMON_TOKENS = "\"the|de|der|\\.\"";

  @Parameters(paramLabel = Target.LABEL, description = Target.DESCRIPTION)
  private Path file = Path.of("");

  @Option(
      names = "--query",
      paramLabel = "CQL",
      description = "What to search for (default: a resource's examples, and then common words).")
  private @Nullable String query;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Which probes the audit draws (default: 1).")
  private long seed = 1;

  private final CheckReport report = new CheckReport();

  @Override
  public Integer call() {
    Terminal.quieten();
    try (Federation federation =
        Federation.open(
            Target.configuration(file, System.getenv()), System.getenv(), Optional.empty())) {
      report.ok(file.toString(), "valid");
      FileRenewal.run(federation)
          .forEach(
              (running, cause) ->
                  report.fail(
                      "backend " + running.name(),
                      "has files that were not read",
                      "That is since " + cause));
      List<RunningBackend> down =
          federation.configuredBackends().stream()
              .filter(running -> !check(running, federation))
              .toList();
      new DerivedCheck(federation, report)
          .run(seed)
          .forEach(
              resource -> {
                if (Collections.disjoint(down, federation.backends(List.of(resource)))) {
                  check(resource, federation);
                } else {
                  report.fail(
                      "resource " + resource.pid(), "not searched, since its backend is down");
                }
              });
      federation
          .adviceOnResources()
          .forEach(
              (pid, advice) -> report.warn("resource " + pid, "is unknown to its backend", advice));
      audit(
          federation.configuredBackends().stream()
              .filter(running -> !down.contains(running))
              .toList(),
          federation);
      federation
          .registry()
          .ifPresent(
              registry -> {
                // Only now, so that its resources are not among those searched above.
                registry.readOnce();
                new RegistryCheck(registry, federation.catalogue(), report).run();
              });
    }
    return report.print();
  }

  /** The backends share the time, and each leaves what it does not need to the later ones. */
  private void audit(List<RunningBackend> backends, Federation federation) {
    Deadline all = new Deadline(FOR_AUDITS);
    ProgressBar bar = new ProgressBar();
    for (int i = 0; i < backends.size(); i++) {
      RunningBackend running = backends.get(i);
      String part = "backend " + running.name();
      try {
        Report audited =
            new Audit(running, federation.catalogue(), seed)
                .run(
                    PROBES,
                    new Deadline(all.remaining().dividedBy(backends.size() - i)),
                    (done, total) ->
                        bar.show("Auditing " + running.name(), done, OptionalLong.of(total)));
        report.audit(part, audited, running.isExact() && running.snapshotDate().isEmpty());
        new RestrictionAudit(federation, running, seed)
            .run(new Deadline(all.remaining().dividedBy(backends.size() - i)))
            .ifPresent(finding -> report.restrictions(part, finding));
      } catch (BackendFailure | Refusal e) {
        report.warn(
            part, "was not audited", "It gave no sample records: " + BackendFailure.describe(e));
      }
      bar.end();
    }
  }

  private boolean check(RunningBackend running, Federation federation) {
    String name = running.settings().name();
    String part = "backend " + name;
    if (!running.isUp().join() || federation.catalogue().awaited().backends().contains(name)) {
      report.fail(
          part,
          "does not answer",
          running.lastFailure()
              + "\n    Check that it runs, that this machine can reach it, and its settings from line "
              + running.settings().section().place().line()
              + " on.");
      return false;
    }
    report.ok(part, "answers");
    checkSnapshot(running, part);

    running
        .advice()
        .exceptionally(failure -> List.of())
        .join()
        .forEach(advice -> report.warn(part, "could be better", advice));
    if (!federation.catalogue().backends(federation.catalogue().roots()).contains(name)) {
      report.warn(
          part,
          "is never searched",
          "Add a resource with \"backend: " + name + "\", or remove the backend.");
    }
    return true;
  }

  private void checkSnapshot(RunningBackend running, String part) {
    Optional<Instant> date = running.snapshotDate();
    if (date.isPresent()) {
      report.ok(part, "has a snapshot of " + date.get().truncatedTo(ChronoUnit.SECONDS));
      running.account().ifPresent(account -> report.account(part, account));
    } else if (running.settings().hasSnapshot() && !running.hasParts()) {
      report.warn(
          part,
          "has no snapshot yet",
          "Run \"fcs-gateway snapshot "
              + file
              + "\", or let \"serve\" build it. Until then, searches are live.");
    }
  }

  /** A backend's own advice covers the time that it takes, but not that of reading long texts. */
  private void adviseOnSpeed(List<RunningBackend> backends, String part, Duration taken) {
    if (taken.compareTo(SLOW) > 0
        && backends.stream()
            .anyMatch(
                running ->
                    running.isExact()
                        && running.backend().listing().isPresent()
                        && !running.settings().hasSnapshot())) {
      report.warn(
          part,
          "is slow",
          "A search took "
              + taken.toMillis()
              + " ms. Add \"snapshot: true\" to its backend, and run \"fcs-gateway snapshot "
              + file
              + "\".");
    }
  }

  private void check(Resource resource, Federation federation) {
    String part = "resource " + resource.pid();
    for (Resource.Example example : resource.about().examples()) {
      Found found = search(federation, resource, example.type(), example.query());
      if (found.count() == 0 && !found.hasFailed()) {
        report.warn(
            part,
            "its example " + example.query() + " finds nothing",
            found.diagnostics().stream().map(refusal -> refusal.message() + " ").collect(joining())
                + "Give an example that has hits.");
      }
    }
    probe(resource, federation, part);
    new AggregatorCheck(federation, report).onRestrictions(resource);
    if (!resource.filter().clauses().isEmpty()
        && federation.backends(List.of(resource)).stream()
            .anyMatch(running -> running.settings().hasSnapshot())) {
      report.warn(
          part,
          "is searched live",
          "A snapshot can only apply a filter of the form {field: value}.");
    }
    if (resource.children().isEmpty()
        && federation.backends(List.of(resource)).stream()
            .allMatch(running -> !running.layers().all().isEmpty())) {
      reportFailure(
          resource, federation, COMMON_TOKENS, search(federation, resource, "fcs", COMMON_TOKENS));
    }
    if (resource.pid().startsWith(Proposal.PID)
        || resource.about().languages().contains(Proposal.LANGUAGE)) {
      report.warn(
          part,
          "has a placeholder",
          federation.derived().configured().find(resource.pid()).isPresent()
                  || resource.pid().startsWith(Proposal.PID)
              ? "Fill in the resource's pid, title and languages before you register the endpoint."
              : "Its language is not known, and is given as \""
                  + Proposal.LANGUAGE
                  + "\". Name it in the data, or in its parent's \"languages\".");
    }
  }

  private void probe(Resource resource, Federation federation, String part) {
    List<String> queries =
        query != null
            ? List.of(query)
            : Stream.concat(
                    resource.about().examples().stream()
                        .filter(example -> example.type().equals("cql"))
                        .map(Resource.Example::query),
                    Audit.COMMON_WORDS.stream())
                .toList();
    for (String tried : queries) {
      long start = System.nanoTime();
      Found found = search(federation, resource, "cql", tried);
      adviseOnSpeed(
          federation.backends(List.of(resource)),
          part,
          Duration.ofNanos(System.nanoTime() - start));
      if (reportFailure(resource, federation, tried, found)) {
        return;
      }
      if (found.count() > 0) {
        report.ok(
            part,
            found.howMany()
                + " for "
                + tried
                + ", in "
                + (System.nanoTime() - start) / 1_000_000
                + " ms");
        checkCounts(resource, federation, tried, found);
        return;
      }
      if (tried.equals("*")
          && found.diagnostics().isEmpty()
          && federation.backends(List.of(resource)).stream()
              .allMatch(running -> running.isExact())) {
        report.fail(
            part,
            "holds no text",
            "Check the resource's filter, whose values must match exactly, and the backend's \"text\".");
        return;
      }
    }
    report.warn(
        part,
        "no hits for " + (query != null ? query : "common words"),
        "Try a word that it has with --query. If that finds nothing, check the resource's filter.");
  }

  /** An example may be a rare word, and it is the common ones that pass the count limit. */
  private void checkCounts(Resource resource, Federation federation, String tried, Found found) {
    String word = tried;
    Found counted = found;
    if (query == null && found.precision().equals("exact") && !Audit.COMMON_WORDS.contains(tried)) {
      for (String common : Audit.COMMON_WORDS) {
        word = common;
        counted = search(federation, resource, "cql", common);
        if (counted.count() > 0 || counted.hasFailed()) {
          break;
        }
      }
    }
    new AggregatorCheck(federation, report).onCount(resource, word, counted);
  }

  /** Tells whether there was one. */
  private boolean reportFailure(
      Resource resource, Federation federation, String tried, Found found) {
    // What files lack is in their account.
    if (found.diagnostics().stream().allMatch(diagnostic -> diagnostic.is(Code.PARTIAL_RESULT))
        && federation.backends(List.of(resource)).stream().allMatch(RunningBackend::hasParts)) {
      return false;
    }
    if (found.hasFailed()) {
      report.fail(
          "resource " + resource.pid(),
          "the search for " + tried + " fails",
          Stream.concat(
                  found.diagnostics().stream().map(Diagnostic::message),
                  federation.backends(List.of(resource)).stream().map(RunningBackend::lastFailure))
              .filter(line -> !line.isEmpty())
              .collect(
                  joining(
                      "\n    ",
                      "",
                      "\n    \"fcs-gateway search --explain\" shows what is sent and what comes back.")));
    }
    return found.hasFailed();
  }

  private static Found search(Federation federation, Resource resource, String type, String text) {
    return Found.search(
        federation,
        Map.of(
            "query",
            text,
            "queryType",
            type,
            "x-fcs-context",
            resource.pid(),
            "maximumRecords",
            5));
  }
}
