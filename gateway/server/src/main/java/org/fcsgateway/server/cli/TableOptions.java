package org.fcsgateway.server.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.export.Export;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.numbers.CountTable;
import org.fcsgateway.server.numbers.Counting;
import org.fcsgateway.server.numbers.Reliability;
import org.fcsgateway.server.sru.request.Form;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code search} gives frequencies, collocations or all hits. */
final class TableOptions {
  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description =
          "Count the hits by resource, by an index, or by what was matched, as in layer:lemma.")
  private String by = "";

  @Option(
      names = "--step",
      paramLabel = "day|month|year|decade",
      description = "With --by, the periods that dates are counted in.")
  private String step = "";

  @Option(names = "--collocations", description = "Count the words near the hits.")
  private boolean collocations;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "With --collocations, their layer (default: text).")
  private String layer = "";

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "With --collocations, the words on either side (default: 5).")
  private String window = "";

  @Option(
      names = "--format",
      paramLabel = "json|jsonl|csv|xlsx",
      description = "Write the counts, or else all hits, for a program.")
  private String format = "";

  boolean areGiven() {
    return collocations || !(by + step + layer + window + format).isEmpty();
  }

  /** Whether nothing else may be printed beside the answer. */
  boolean writesFile() {
    return !format.isEmpty();
  }

  /** Prints the answer to a search's parameters, and gives what is to be said of it. */
  List<Diagnostic> print(Federation federation, Map<String, Object> search, OptionalInt most)
      throws IOException {
    Map<String, Object> parameters = new LinkedHashMap<>(search);
    parameters.putAll(
        Map.of("by", by, "step", step, "layer", layer, "window", window, "format", format));
    if (!collocations && by.isEmpty() && !(step + layer + window).isEmpty()) {
      return List.of(
          Code.MISSING_PARAMETER.with(
              null, "--step needs --by, and --layer and --window need --collocations."));
    }
    if (!collocations && by.isEmpty() && most.isPresent()) {
      return List.of(
          Code.UNSUPPORTED_PARAMETER.with(
              null, "--format writes all hits, so --max cannot hold. Use --sample for some."));
    }
    most.ifPresent(rows -> parameters.put("limit", rows));
    try {
      return collocations || !by.isEmpty()
          ? count(federation, Found.form(parameters))
          : export(federation, Found.form(parameters));
    } catch (Refusal | Reliability.NoAnswer | CompletionException e) {
      return Reliability.diagnosticsOf(e);
    } finally {
      System.out.flush();
    }
  }

  private static List<Diagnostic> export(Federation federation, Form form) throws IOException {
    Export export = new Export(federation, Found.origin(), form, new Deadline(Duration.ofDays(1)));
    export.write(System.out);
    if (System.out.checkError()) {
      throw new IOException("the output could not be written to its end");
    }
    return export.reliability().diagnostics();
  }

  private List<Diagnostic> count(Federation federation, Form form) throws IOException {
    CountTable table =
        (collocations ? Counting.COLLOCATIONS : Counting.FREQUENCIES)
            .count(federation, Found.origin(), form)
            .join();
    if (writesFile()) {
      System.out.write(table.written());
    } else {
      print(table);
    }
    return table.reliability().diagnostics();
  }

  private static void print(CountTable table) {
    List<String> columns = table.columns().stream().filter(name -> !name.equals("filter")).toList();
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    table.rows().forEach(row -> lines.add(line(columns, row, cell(row.get("value")))));
    table
        .rest()
        .forEach(
            (name, row) -> {
              if (!Objects.equals(row.getOrDefault("hits", row.get("together")), 0L)) {
                lines.add(line(columns, row, "(" + name + ")"));
              }
            });
    Terminal.table(lines, columns.contains("title") ? 2 : 1);
    Map<String, @Nullable Object> all = table.summary();
    Terminal.print(
        new Found(
                    (Long) requireNonNull(all.get("hits")),
                    table.reliability().word(),
                    List.of(),
                    List.of())
                .howMany()
            + (all.get("occurrences") == null ? "" : ", " + all.get("occurrences") + " occurrences")
            + (all.get("words") == null ? "" : ", in " + all.get("words") + " words"));
  }

  private static List<String> line(
      List<String> columns, Map<String, @Nullable Object> row, String value) {
    return Stream.concat(
            Stream.of(value), columns.stream().skip(1).map(name -> cell(row.get(name))))
        .toList();
  }

  private static String cell(@Nullable Object value) {
    return value == null
        ? ""
        : value instanceof Double number
            ? String.format(Locale.ROOT, "%.2f", number)
            : value.toString();
  }
}
