package org.fcsgateway.server.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.imports.RegistryFollower;
import org.fcsgateway.server.routing.Trace;
import org.fcsgateway.server.sru.request.Arranging;
import org.fcsgateway.server.walk.Narrowing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "search",
    description = "Search as a client would, and print a concordance or counts.")
final class SearchCommand implements Callable<Integer> {
  private static final int CONTEXT = 45;

  @Parameters(index = "0", paramLabel = Target.LABEL, description = Target.DESCRIPTION)
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      description = "In CQL, or in FCS-QL if it starts with [.")
  private String query = "";

  @Option(
      names = "--type",
      paramLabel = "cql|fcs|lex",
      description = "The query language, if it is not the one that the query looks like.")
  private @Nullable String type;

  @Option(
      names = "--context",
      paramLabel = "PID",
      description = "The resources to search, separated by commas (default: all).")
  private String context = "";

  @Option(names = "--start", paramLabel = "N", description = "The first hit to print (default: 1).")
  private int start = 1;

  @Option(
      names = "--max",
      paramLabel = "N",
      description = "How many hits to print (default: 20), or rows of counts (default: 1000).")
  private @Nullable Integer max;

  @Option(
      names = "--filter",
      paramLabel = "CQL",
      description = "A condition on indexes that narrows the search.")
  private String filter = "";

  @Option(
      names = "--sort",
      paramLabel = "match|left|right|headword",
      description = "Sort all hits by the match or its neighbours.")
  private String sort = "";

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Take a random sample of so many hits.")
  private String sample = "";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "What the sample is drawn by (default: 1).")
  private String seed = "";

  @Mixin private TableOptions table = new TableOptions();

  @Option(
      names = "--explain",
      description = "Also print the native query, the native answer and the time of each step.")
  private boolean explain;

  @Override
  public Integer call() throws IOException {
    Terminal.quieten();
    Optional<Trace> trace = Optional.of(new Trace()).filter(any -> explain);
    Consumer<String> remarks = table.writesFile() ? Terminal::remark : Terminal::print;
    try (Federation federation =
        Federation.open(Target.configuration(file, System.getenv()), System.getenv(), trace)) {
      federation.registry().ifPresent(RegistryFollower::readOnce);
      FileRenewal.run(federation)
          .forEach(
              (running, cause) ->
                  remarks.accept(
                      running.name() + ": its files were not read anew, since " + cause));
      trace.ifPresent(Trace::clear);
      long begun = System.nanoTime();
      Runnable steps =
          () ->
              trace.ifPresent(
                  own ->
                      remarks.accept(
                          own.text()
                              + "\nIn all: "
                              + (System.nanoTime() - begun) / 1_000_000
                              + " ms, with code that runs for the first time.\n"));
      List<Diagnostic> diagnostics;
      if (table.areGiven()) {
        diagnostics =
            table.print(
                federation, parameters(), max == null ? OptionalInt.empty() : OptionalInt.of(max));
        steps.run();
      } else {
        diagnostics = printConcordance(federation, steps);
      }
      diagnostics.forEach(
          diagnostic -> remarks.accept(diagnostic.message() + " (" + diagnostic.uri() + ")"));
      if (federation.backends().stream()
          .flatMap(running -> running.account().stream())
          .anyMatch(account -> !account.warnings().isEmpty())) {
        System.err.println(
            "Some files were left out, or may be misread. \"fcs-gateway check "
                + file
                + "\" names them.");
      }
      return diagnostics.isEmpty() ? 0 : 1;
    }
  }

  private Map<String, Object> parameters() {
    return new HashMap<>(
        Map.of(
            "query",
            query,
            "queryType",
            requireNonNullElse(type, query.matches("(?s)[\\s(]*\\[.*") ? "fcs" : "cql"),
            "x-fcs-context",
            context,
            "startRecord",
            start == 1 ? "" : start,
            Narrowing.PARAMETER,
            filter,
            Arranging.SORT,
            sort,
            Arranging.SAMPLE,
            sample,
            Arranging.SEED,
            seed));
  }

  private List<Diagnostic> printConcordance(Federation federation, Runnable steps) {
    Map<String, Object> parameters = parameters();
    parameters.put("maximumRecords", requireNonNullElse(max, 20));
    Found found = Found.search(federation, parameters);
    steps.run();
    found.hits().forEach(hit -> Terminal.print(line(hit)));
    if (found.count() > 0 || found.precision().equals("exact")) {
      Terminal.print(found.howMany());
    }
    return found.diagnostics();
  }

  /** With each mark in brackets, and the first one in the middle. */
  private static String line(XdmNode hit) {
    StringBuilder left = new StringBuilder();
    StringBuilder right = new StringBuilder();
    for (XdmNode part : hit.children()) {
      String text = part.getStringValue().replaceAll("\\s+", " ");
      if (part.getNodeKind() == XdmNodeKind.ELEMENT) {
        right.append(text.isEmpty() ? "" : "[" + text + "]");
      } else {
        (right.isEmpty() ? left : right).append(text);
      }
    }
    String before = cut((right.isEmpty() ? right : left).reverse(), CONTEXT).reverse().toString();
    return " ".repeat(Math.max(0, CONTEXT + 1 - Terminal.width(before)))
        + before
        + cut(right.isEmpty() ? left : right, CONTEXT + right.indexOf("]"));
  }

  private static StringBuilder cut(StringBuilder text, int cells) {
    int end = 0;
    for (int used = 0; end < text.length() && used < cells; end = text.offsetByCodePoints(end, 1)) {
      used += Terminal.width(Character.toString(text.codePointAt(end)));
    }
    return new StringBuilder(text.substring(0, end)).append(end < text.length() ? "…" : "");
  }
}
