package org.fcsgateway.server.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.server.audit.TextAdvice;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.federation.Member;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validate a configuration, reach each backend and search each resource.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:All works, perhaps with warnings.", "1:Something does not work."})
final class CheckCommand implements Callable<Integer> {
  private static final String OK = "ok";
  private static final String WARNING = "warning";
  private static final String FAILED = "FAILED";

  /** The mask for any word, which not each backend takes, comes last because it is slow. */
  private static final List<String> COMMON_WORDS =
      List.of("the", "de", "der", "in", "a", "и", "的", "2000", "en*", "*");

  private static final Duration SLOW = Duration.ofSeconds(2);

  private static final String COMMON_TOKENS = "\"the|de|der|\\.\"";

  @Parameters(paramLabel = "FILE", description = "The configuration, such as gateway.yaml.")
  private Path file = Path.of("");

  @Option(
      names = "--query",
      paramLabel = "CQL",
      description = "What to search for (default: a resource's examples, and then common words).")
  private @Nullable String query;

  private final List<List<String>> rows =
      new ArrayList<>(List.of(List.of("STATUS", "PART", "RESULT")));
  private final List<String> remedies = new ArrayList<>();

  @Override
  public Integer call() {
    Terminal.quieten();
    try (Federation federation = Federation.open(file, System.getenv(), Optional.empty())) {
      rows.add(List.of(OK, file.toString(), "valid"));
      List<Member> down =
          federation.members().stream().filter(member -> !check(member, federation)).toList();
      federation.catalogue().roots().stream()
          .flatMap(Resource::tree)
          .forEach(
              resource -> {
                if (Collections.disjoint(down, federation.members(List.of(resource)))) {
                  check(resource, federation);
                } else {
                  rows.add(
                      List.of(
                          FAILED,
                          "resource " + resource.pid(),
                          "not searched, since its backend is down"));
                }
              });
    }
    Terminal.table(rows);
    IntStream.range(0, remedies.size())
        .forEach(i -> Terminal.print("\n(" + (i + 1) + ") " + remedies.get(i)));
    return rows.stream().anyMatch(row -> row.get(0).equals(FAILED)) ? 1 : 0;
  }

  private void report(String status, String part, String result, String remedy) {
    if (!remedies.contains(remedy)) {
      remedies.add(remedy);
    }
    rows.add(List.of(status, part, result + " (" + (remedies.indexOf(remedy) + 1) + ")"));
  }

  private boolean check(Member member, Federation federation) {
    String name = member.settings().name();
    String part = "backend " + name;
    if (!member.isUp().join() || federation.catalogue().awaited().contains(name)) {
      report(
          FAILED,
          part,
          "does not answer",
          member.lastFailure()
              + "\n    Check that it runs, that this machine can reach it, and its settings from line "
              + member.settings().section().place().line()
              + " on.");
      return false;
    }
    rows.add(List.of(OK, part, "answers"));
    checkSnapshot(member, part);
    checkText(member, part);
    member
        .advice()
        .exceptionally(failure -> List.of())
        .join()
        .forEach(advice -> report(WARNING, part, "could be better", advice));
    if (!federation.catalogue().backends(federation.catalogue().roots()).contains(name)) {
      report(
          WARNING,
          part,
          "is never searched",
          "Add a resource with \"backend: " + name + "\", or remove the backend.");
    }
    return true;
  }

  private void checkText(Member member, String part) {
    if (member.can(Ability.ALL_RECORDS)) {
      List<String> texts =
          member
              .candidates(new Search(new Query.AllRecords(), List.of()), 0, 200)
              .exceptionally(failure -> List.of())
              .join()
              .stream()
              .map(Candidate::text)
              .toList();
      TextAdvice.on(
              texts,
              member.settings().textRules(),
              () ->
                  member
                      .backend()
                      .listing()
                      .flatMap(listing -> listing.decodingCure(Deadline.expiringIn(SLOW))))
          .forEach(advice -> report(WARNING, part, "has text that is not read well", advice));
    }
  }

  private void checkSnapshot(Member member, String part) {
    Optional<Instant> date = member.snapshotDate();
    if (date.isPresent()) {
      rows.add(
          List.of(OK, part, "has a snapshot of " + date.get().truncatedTo(ChronoUnit.SECONDS)));
    } else if (member.settings().hasSnapshot()) {
      report(
          WARNING,
          part,
          "has no snapshot yet",
          "Run \"fcs-gateway snapshot "
              + file
              + "\", or let \"serve\" build it. Until then, searches are live.");
    }
  }

  /** A backend's own advice covers the time that it takes, but not that of reading long texts. */
  private void adviseOnSpeed(List<Member> members, String part, Duration taken) {
    if (taken.compareTo(SLOW) > 0
        && members.stream()
            .anyMatch(
                member ->
                    member.isExact()
                        && member.backend().listing().isPresent()
                        && !member.settings().hasSnapshot())) {
      report(
          WARNING,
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
        report(
            WARNING,
            part,
            "its example " + example.query() + " finds nothing",
            found.diagnostics().stream().map(refusal -> refusal.message() + " ").collect(joining())
                + "Give an example that has hits.");
      }
    }
    probe(resource, federation, part);
    if (!resource.filter().clauses().isEmpty()
        && federation.members(List.of(resource)).stream()
            .anyMatch(member -> member.settings().hasSnapshot())) {
      report(
          WARNING,
          part,
          "is searched live",
          "A snapshot can only apply a filter of the form {field: value}.");
    }
    if (resource.children().isEmpty()
        && federation.members(List.of(resource)).stream()
            .allMatch(member -> !member.layers().all().isEmpty())) {
      reportFailure(
          resource, federation, COMMON_TOKENS, search(federation, resource, "fcs", COMMON_TOKENS));
    }
    if (resource.pid().startsWith(Proposal.PID)
        || resource.about().languages().contains(Proposal.LANGUAGE)) {
      report(
          WARNING,
          part,
          "has a placeholder",
          "Fill in the resource's pid, title and languages before you register the endpoint.");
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
                    COMMON_WORDS.stream())
                .toList();
    for (String tried : queries) {
      long start = System.nanoTime();
      Found found = search(federation, resource, "cql", tried);
      adviseOnSpeed(
          federation.members(List.of(resource)), part, Duration.ofNanos(System.nanoTime() - start));
      if (reportFailure(resource, federation, tried, found)) {
        return;
      }
      if (found.count() > 0) {
        rows.add(
            List.of(
                OK,
                part,
                found.howMany()
                    + " for "
                    + tried
                    + ", in "
                    + (System.nanoTime() - start) / 1_000_000
                    + " ms"));
        return;
      }
      if (tried.equals("*")
          && found.diagnostics().isEmpty()
          && federation.members(List.of(resource)).stream().allMatch(member -> member.isExact())) {
        report(
            FAILED,
            part,
            "holds no text",
            "Check the resource's filter, whose values must match exactly, and the backend's \"text\".");
        return;
      }
    }
    report(
        WARNING,
        part,
        "no hits for " + (query != null ? query : "common words"),
        "Try a word that it has with --query. If that finds nothing, check the resource's filter.");
  }

  /** Tells whether there was one. */
  private boolean reportFailure(
      Resource resource, Federation federation, String tried, Found found) {
    if (found.hasFailed()) {
      report(
          FAILED,
          "resource " + resource.pid(),
          "the search for " + tried + " fails",
          Stream.concat(
                  found.diagnostics().stream().map(Diagnostic::message),
                  federation.members(List.of(resource)).stream().map(Member::lastFailure))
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
